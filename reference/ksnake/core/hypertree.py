from ksnake.released import added_count, added_triple, class_graph, is_nearly_spanning_tree  # noqa: F401
from ksnake.spec.hypertree import T5, Triple, classes_of, nearly_spanning_tree  # noqa: F401
from ksnake.tables.chain_graph import is_tree  # noqa: F401
