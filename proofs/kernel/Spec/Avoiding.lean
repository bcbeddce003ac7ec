-- Translated from spec/avoiding.py. Do not edit.
import Prelude
import Spec.ChainGraph
import Spec.Explicit
import Spec.Necklaces
namespace Spec

def chain_tree_avoiding (avoided : Row) : Option Links := do
  let n := ((← Py.len_1 avoided) +ₚ (3 : Int))
  let tree := (← chain_tree n)
  let spare := (← spare_of n tree)
  pure (← Py.tuple_1 (← Py.gather tree fun item' => do
    let edge := item'
    pure [((← link (← move (Py.record edge).label spare avoided) (Py.record edge).sign))]))

end Spec
