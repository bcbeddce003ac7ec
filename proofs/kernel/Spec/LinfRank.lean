-- Translated from spec/linf_rank.py. Do not edit.
import Prelude
import Spec.Linf
import Spec.LinfSnakes
import Spec.Permutations
namespace Spec

def turn_left (word : Word) (count : Int) : Option Word := do
  pure ((Py.slice word (some count) none) +ₚ (Py.slice word none (some count)))

def ring_after (word : Word) (symbol : Int) : Option Word := do
  pure (Py.slice (← turn_left word (← Py.tuple_index_2 word symbol)) (some (1 : Int)) none)

def places_left (k : Int) (ring : Word) : Option Int := do
  pure ((← Py.len_1 ring) - (← Py.tuple_index_2 ring ((k +ₚ (1 : Int)) +ₚ (← Py.mod k (2 : Int)))) : Int)

def descent_pushes (n : Int) (k : Int) : Option (List Int) := do
  let weight := (← Py.div (← linf_bound n) (← linf_bound (((n - k : Int) +ₚ (1 : Int)) - (← Py.mod k (2 : Int)) : Int)))
  pure (← Py.tuple_1 (← Py.gather (← Py.range_1 ((n - k : Int) +ₚ (1 : Int))) fun item' => do
    let c := item'
    pure [(((weight *ₚ (← (if (decide ((← Py.mod k (2 : Int)) = (1 : Int))) = true then (do pure c) else (do pure (← Py.div (c *ₚ (c +ₚ (1 : Int))) (2 : Int)))))) - ((n - (1 : Int) : Int) *ₚ c) : Int))]))

def entry_rank (n : Int) (k : Int) (ring : Word) : Option Int := do
  let position := (0 : Int)
  let (position, ring) ← Py.loop (← Py.range_2 k n) (position, ring) fun (position, ring) item' => do
    let size := item'
    let value'0 := (← descent_pushes n size)
    let value'1 := (← ring_after ring (size +ₚ (1 : Int)))
    let pushes := value'0
    let outer := value'1
    let position := (position +ₚ (((1 : Int) +ₚ (← Py.item pushes (← places_left size ([(size +ₚ (1 : Int))] +ₚ outer)))) - (← Py.item pushes (← places_left size ring)) : Int))
    let ring := outer
    pure (position, ring)
  pure position

def ascent_word (n : Int) (k : Int) (ring : Word) (count : Int) : Option Word := do
  let word := ((← identity k) +ₚ (← turn_left ring (← Py.div count (n - (1 : Int) : Int))))
  let waiting := ((k - (1 : Int) : Int) - (← Py.mod count (n - (1 : Int) : Int)) : Int)
  pure (← (if (decide (waiting > (0 : Int))) = true then (do pure ((← turn_left (Py.slice word none (some (-(1 : Int) : Int))) waiting) +ₚ (Py.slice word (some (-(1 : Int) : Int)) none))) else (do pure (← turn_left word waiting))))

def linf_rank (word : Word) : Option Int := do
  let value'0 := (← Py.len_1 word)
  let value'1 := (← Py.item word (-(1 : Int) : Int))
  let n := value'0
  let last := value'1
  if (!(← is_kept word)) = true then
    pure (-(1 : Int) : Int)
  else
    if (decide ((Py.slice word (some (-last : Int)) none) = (← identity last))) = true then
      pure (← entry_rank n last (Py.slice word none (some (-last : Int))))
    else
      let others := (← ring_after (Py.slice word none (some (-(1 : Int) : Int))) (1 : Int))
      let k := (← Py.min_1 (← Py.gather (← Py.range_2 (1 : Int) n) fun item' => do
        let size := item'
        pure (← (if (decide ((Py.slice others (some (size - (1 : Int) : Int)) (some size)) ≠ [(size +ₚ (1 : Int))])) = true then (do pure [(size)]) else (do pure [])))))
      let ring := (← Py.tuple_1 (← Py.gather (← ring_after word k) fun item' => do
        let symbol := item'
        pure (← (if (decide (symbol > k)) = true then (do pure [(symbol)]) else (do pure [])))))
      let places := (← places_left k ring)
      pure ((((← entry_rank n k ring) +ₚ (← Py.item (← descent_pushes n k) places)) +ₚ ((n - (1 : Int) : Int) *ₚ (places - (1 : Int) : Int))) +ₚ (← Py.tuple_index_2 word k))

def linf_unrank (n : Int) (position : Int) : Option Word := do
  let ring := ([n] : Word)
  let value'0 := (n - (1 : Int) : Int)
  let value'1 := (← Py.mod (position - (1 : Int) : Int) (← linf_bound n))
  let k := value'0
  let ahead := value'1
  let (ahead, k, ring) ← Py.loop (← Py.range_3 (n - (1 : Int) : Int) (0 : Int) (-(1 : Int) : Int)) (ahead, k, ring) fun (ahead, k, ring) item' => do
    let size := item'
    if (decide (size = k)) = true then
      let value'0 := (← descent_pushes n k)
      let value'1 := (← places_left k ring)
      let pushes := value'0
      let start := value'1
      let to_end := ((← Py.item pushes start) - ahead : Int)
      let places := (← Py.min_1 (← Py.gather (← Py.range_2 (1 : Int) (start +ₚ (1 : Int))) fun item' => do
        let c := item'
        pure (← (if (decide ((← Py.item pushes c) ≥ to_end)) = true then (do pure [(c)]) else (do pure [])))))
      let value'0 := (← turn_left ring (places - start : Int))
      let value'1 := ((← Py.item pushes places) - to_end : Int)
      let ring := value'0
      let ahead := value'1
      if (← (if (decide (ahead > (0 : Int))) = true then (do pure (decide (to_end ≥ (← Py.mod k (2 : Int))))) else (do pure false))) = true then
        let value'0 := (k - (1 : Int) : Int)
        let value'1 := ([k] +ₚ ring)
        let value'2 := (ahead - (1 : Int) : Int)
        let k := value'0
        let ring := value'1
        let ahead := value'2
        pure (ahead, k, ring)
      else
        pure (ahead, k, ring)
    else
      pure (ahead, k, ring)
  if (decide (ahead = (0 : Int))) = true then
    pure (ring +ₚ (← identity k))
  else
    pure (← ascent_word n k ring (ahead - (← Py.item (← descent_pushes n k) (1 : Int)) : Int))

end Spec
