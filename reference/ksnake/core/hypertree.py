from ksnake.released import added_count, added_triple, class_graph, is_nearly_spanning_tree
from ksnake.spec.hypertree import T5, Triple, classes_of, nearly_spanning_tree
from ksnake.tables.chain_graph import is_tree

__all__ = [
    "T5",
    "Triple",
    "added_count",
    "added_triple",
    "class_graph",
    "classes_of",
    "is_nearly_spanning_tree",
    "is_tree",
    "nearly_spanning_tree",
]
