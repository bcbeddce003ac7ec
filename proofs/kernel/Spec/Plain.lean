-- Translated from spec/plain.py. Do not edit.
import Prelude
import Spec.Linf
import Spec.Matching
import Spec.Permutations
import Spec.Violations
namespace Spec

abbrev Bytes := (List Int)

structure Reading where
  n : Int
  words : Words
  closed : Bool
  of_pushes : Bool
  repeated : Bool
  deriving DecidableEq, Repr
instance : Py.Record Reading := ⟨⟩

def NO_READING : Reading := (Reading.mk (0 : Int) [] false false false : Reading)

def split_bytes (text : Bytes) (separators : Bytes) : Option (List Bytes) := do
  let cuts := (([(-(1 : Int) : Int)] +ₚ (← Py.tuple_1 (← Py.gather (← Py.range_1 (← Py.len_1 text)) fun item' => do
    let k := item'
    pure (← (if (Py.has separators (← Py.item text k)) = true then (do pure [(k)]) else (do pure [])))))) +ₚ [(← Py.len_1 text)])
  pure (← Py.tuple_1 (← Py.gather (← Py.zip_2 cuts (Py.slice cuts (some (1 : Int)) none)) fun item' => do
    let [a, b] := item' | Py.fail
    pure (← (if (decide ((a +ₚ (1 : Int)) < b)) = true then (do pure [((Py.slice text (some (a +ₚ (1 : Int))) (some b)))]) else (do pure [])))))

def lines_of (data : Bytes) : Option (List Bytes) := do
  let text := (← (if (decide ((Py.slice data none (some (3 : Int))) = [(239 : Int), (187 : Int), (191 : Int)])) = true then (do pure (Py.slice data (some (3 : Int)) none)) else (do pure data)))
  pure (← Py.tuple_1 (← Py.gather (← split_bytes text [(10 : Int)]) fun item' => do
    let line := item'
    pure [((← (if (decide ((Py.slice line (some (-(1 : Int) : Int)) none) = [(13 : Int)])) = true then (do pure (Py.slice line none (some (-(1 : Int) : Int)))) else (do pure line))))]))

def fields_of (line : Bytes) : Option (List Bytes) := do
  pure (← split_bytes (← (if (Py.has line (35 : Int)) = true then (do pure (Py.slice line none (some (← Py.tuple_index_2 line (35 : Int))))) else (do pure line))) [(32 : Int), (9 : Int)])

def symbol_of (field : Bytes) (n : Int) : Option Int := do
  let value := (0 : Int)
  let (value) ← Py.loop field (value) fun (value) item' => do
    let byte := item'
    let value := (← (if (← (if (← (if (decide ((48 : Int) ≤ byte)) = true then (do pure (decide (byte ≤ (57 : Int)))) else (do pure false))) = true then (do pure (decide (value ≤ n))) else (do pure false))) = true then (do pure ((((10 : Int) *ₚ value) +ₚ byte) - (48 : Int) : Int)) else (do pure (n +ₚ (1 : Int)))))
    pure (value)
  pure (← (if (← (if (decide (value ≤ n)) = true then (do pure (decide ((Py.slice field none (some (1 : Int))) ≠ [(48 : Int)]))) else (do pure false))) = true then (do pure value) else (do pure (0 : Int))))

def read_rows (first : Word) (rest : Words) : Option Reading := do
  let n := (← Py.len_1 first)
  let symbols := (← identity n)
  if (← (if (decide (n < (2 : Int))) = true then (do pure true) else (do pure (decide ((← Py.tuple_1 (← Py.sorted_1 first)) ≠ symbols))))) = true then
    pure NO_READING
  else
    if (← Py.all_1 (← Py.gather rest fun item' => do
      let row := item'
      pure [((decide ((← Py.tuple_1 (← Py.sorted_1 row)) = symbols)))])) = true then
      let repeated := (decide ((Py.slice rest (some (-(1 : Int) : Int)) none) = [first]))
      pure (Reading.mk n ([first] +ₚ (← (if repeated = true then (do pure (Py.slice rest none (some (-(1 : Int) : Int)))) else (do pure rest)))) true false repeated : Reading)
    else
      let pushes := (← Py.tuple_1 (← Py.gather rest fun item' => do
        let row := item'
        pure (← Py.gather row fun item' => do
          let i := item'
          pure [(i)])))
      if (← (if (decide (pushes = [])) = true then (do pure true) else (do pure (!(← Py.all_1 (← Py.gather pushes fun item' => do
        let i := item'
        pure [((← (if (decide ((2 : Int) ≤ i)) = true then (do pure (decide (i ≤ n))) else (do pure false))))])))))) = true then
        pure NO_READING
      else
        let words := (← walk first pushes)
        pure (Reading.mk n words (decide ((← push (← Py.item words (-(1 : Int) : Int)) (← Py.item pushes (-(1 : Int) : Int))) = first)) true false : Reading)

def read_plain (data : Bytes) : Option Reading := do
  let lines := (← lines_of data)
  let table := (← Py.tuple_1 (← Py.gather (← Py.gather lines fun item' => do
    let line := item'
    pure [((← fields_of line))]) fun item' => do
    let fields := item'
    pure (← (if (decide (fields ≠ [])) = true then (do pure [(fields)]) else (do pure [])))))
  if (← (if (decide (table = [])) = true then (do pure true) else (do pure (← Py.any_1 (← Py.gather lines fun item' => do
    let line := item'
    pure (← Py.gather line fun item' => do
      let byte := item'
      pure [((← (if (decide (byte < (32 : Int))) = true then (do pure (decide (byte ≠ (9 : Int)))) else (do pure false))))])))))) = true then
    pure NO_READING
  else
    let n := (← Py.len_1 (← Py.item table (0 : Int)))
    let rows := (← Py.tuple_1 (← Py.gather table fun item' => do
      let fields := item'
      pure [((← Py.tuple_1 (← Py.gather fields fun item' => do
        let field := item'
        pure [((← symbol_of field n))])))]))
    pure (← read_rows (← Py.item rows (0 : Int)) (Py.slice rows (some (1 : Int)) none))

def quick_violations (words : Words) : Option Violations := do
  let broken := (← broken_steps words)
  let close := (← (if (← (if (decide (broken = [])) = true then (do pure (← keeps_parity (← skeleton_of words))) else (do pure false))) = true then (do pure []) else (do pure (← close_pairs words))))
  let clauses := [broken, (← open_end words), (← repeats words), close]
  pure (← Py.tuple_1 (← Py.gather clauses fun item' => do
    let clause := item'
    pure (← Py.gather (Py.slice clause none (some MAX_WITNESSES)) fun item' => do
      let found := item'
      pure [(found)])))

def holds_snake (reading : Reading) (metric : String) : Option Bool := do
  let words := (Py.record reading).words
  pure (← (if (Py.record reading).closed = true then (do pure (decide ((← (if (decide (metric = "linf")) = true then (do pure (← linf_violations words)) else (do pure (← quick_violations words)))) = []))) else (do pure false)))

end Spec
