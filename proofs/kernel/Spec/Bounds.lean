-- Translated from spec/bounds.py. Do not edit.
import Prelude
import Spec.Sizes
namespace Spec

def mixed_bound (n : Int) : Option Int := do
  pure ((← half_bound n) - (n - (2 : Int) : Int) : Int)

def even_cells_bound (n : Int) : Option Int := do
  pure ((← half_bound n) - (← Py.div (n *ₚ (n - (4 : Int) : Int)) (2 : Int)) : Int)

def proved_bound (n : Int) : Option Int := do
  if (decide (n = (4 : Int))) = true then
    pure (8 : Int)
  else
    if (decide (n = (5 : Int))) = true then
      pure (57 : Int)
    else
      if (decide ((← Py.mod n (2 : Int)) = (1 : Int))) = true then
        pure (← half_bound n)
      else
        pure (← (if (decide (n ≥ (8 : Int))) = true then (do pure (← even_cells_bound n)) else (do pure (← mixed_bound n))))

end Spec
