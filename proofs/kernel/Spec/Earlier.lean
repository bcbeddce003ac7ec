-- Translated from spec/earlier.py. Do not edit.
import Prelude
import Spec.Matching
import Spec.Permutations
namespace Spec

def from_below (k : Int) (n : Int) : Option Skeleton := do
  pure ([((n +ₚ (1 : Int)) - k : Int)] +ₚ ([n] *ₚ (n - (1 : Int) : Int)))

def earlier_step (smaller : Skeleton) (n : Int) : Option Skeleton := do
  let below := (← Py.tuple_1 (← Py.gather (Py.slice smaller none (some (-(1 : Int) : Int))) fun item' => do
    let k := item'
    pure (← Py.gather (← from_below k n) fun item' => do
      let i := item'
      pure [(i)])))
  pure (((below +ₚ [(3 : Int), (3 : Int)]) +ₚ ([n] *ₚ (n - (2 : Int) : Int))) *ₚ (n - (2 : Int) : Int))

def earlier_skeleton (n : Int) : Option Skeleton := do
  let skeleton := ([(3 : Int), (3 : Int), (3 : Int)] : Skeleton)
  let (skeleton) ← Py.loop (← Py.range_3 (5 : Int) (n +ₚ (1 : Int)) (2 : Int)) (skeleton) fun (skeleton) item' => do
    let m := item'
    let skeleton := (← earlier_step skeleton m)
    pure (skeleton)
  pure skeleton

def earlier_snake (n : Int) : Option Words := do
  pure (← walk (← identity n) (← earlier_skeleton n))

end Spec
