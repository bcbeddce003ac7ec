import Spec.Plain
import Proofs.Plain.Definitions
import Proofs.Python

/-! What the functions of spec/plain.py return, from the bytes to the numbers. -/
namespace Proofs.Plain
open Py

/-- The positions of the separators in a text that starts at position `k`. -/
def cutsFrom (separators : List Int) (k : Int) : List Int → List Int
  | [] => []
  | b :: rest => (if b ∈ separators then [k] else []) ++ cutsFrom separators (k + 1) rest

theorem cuts_eq (separators before rest : List Int) :
    gather (upFrom before.length rest.length)
      (fun k => (item (before ++ rest) k).bind fun b => some (if b ∈ separators then [k] else [])) =
    some (cutsFrom separators before.length rest) := by
  induction rest generalizing before with
  | nil => rfl
  | cons b rest ih =>
    have := ih (before ++ [b])
    simp at this
    simp [upFrom_cons, gather_cons, cutsFrom, this]

/-- What stands between successive cuts, if anything. -/
def pieces (text cuts : List Int) : List (List Int) :=
  (cuts.zip cuts.tail).flatMap fun c => if c.1 + 1 < c.2 then [slice text (some (c.1 + 1)) (some c.2)] else []

theorem pieces_cons {text before run rest cuts : List Int} {a b : Int} (e : text = before ++ (run ++ rest))
    (ha : a + 1 = before.length) (hb : b = before.length + run.length) :
    pieces text (a :: b :: cuts) = [run].filter (· ≠ []) ++ pieces text (b :: cuts) := by
  have : slice text (some (a + 1)) (some b) = run := by
    rw [slice_between _ (by omega) (by omega), ha, hb, e, ← Int.natCast_add, Int.toNat_natCast, Int.toNat_natCast]
    simp [List.take_length_add_append]
  have some_byte : a + 1 < b ↔ run ≠ [] := by rw [← List.length_pos_iff]; omega
  simp only [pieces, List.tail_cons, List.zip_cons_cons, List.flatMap_cons, this, some_byte]
  by_cases h : run = [] <;> simp [h]

theorem pieces_eq {separators text before run rest : List Int} {a k : Int} (e : text = before ++ (run ++ rest))
    (ha : a + 1 = before.length) (hk : k = before.length + run.length) :
    pieces text (a :: (cutsFrom separators k rest ++ [(text.length : Int)])) =
      (rest.splitOnPPrepend (· ∈ separators) run.reverse).filter (· ≠ []) := by
  induction rest generalizing before run a k with
  | nil => rw [cutsFrom, List.nil_append, pieces_cons e ha (by simp [e])]; simp [pieces]
  | cons b rest ih =>
    by_cases h : b ∈ separators
    · have := ih (before := before ++ run ++ [b]) (run := []) (a := k) (k := k + 1) (by simp [e]) (by simp; omega) (by simp; omega)
      simp only [cutsFrom, h, if_true, List.cons_append, List.nil_append, pieces_cons e ha hk, this]
      rw [← List.filter_append]; simp [List.splitOnPPrepend_cons_eq_if, h]
    · simpa [cutsFrom, h, List.splitOnPPrepend_cons_eq_if] using
        ih (before := before) (run := run ++ [b]) (k := k + 1) (by simp [e]) ha (by simp; omega)

theorem split_bytes_eq (text separators : List Int) :
    Spec.split_bytes text separators = some ((text.splitOnP (· ∈ separators)).filter (· ≠ [])) := by
  have cuts := cuts_eq separators [] text
  have all := pieces_eq (separators := separators) (text := text) (before := []) (run := []) (a := -1) (k := 0) rfl rfl rfl
  simp at cuts
  simp only [List.reverse_nil, List.splitOnPPrepend_nil_right] at all
  rw [← all]
  simp [Spec.split_bytes, cuts, slice_from, ← List.map_uncurry_zip_eq_zipWith, gather_of_map, Function.uncurry, pieces]

theorem ends_in {α : Type} (l : List α) (x : α) : slice l (some (-1)) none = [x] ↔ l.getLast? = some x := by
  rcases List.eq_nil_or_concat l with rfl | ⟨l, y, rfl⟩ <;> simp [slice_from_end]

theorem slice_dropLast {α : Type} (l : List α) : slice l none (some (-1)) = l.dropLast := by
  simp [slice_to_end, List.dropLast_eq_take]

/-- The code drops some empty lines, which the definition keeps. -/
theorem lines_of_returns (data : List Int) :
    Returns (Spec.lines_of data) fun lines => lines.filter (· ≠ []) = (linesOf data).filter (· ≠ []) := by
  simp [Spec.lines_of, split_bytes_eq, ends_in, slice_dropLast, slice_to, slice_from, linesOf, List.splitOn]
  simp only [List.filter_map, List.filter_filter]
  congr 2
  funext line; cases line <;> simp

theorem fields_of_eq (line : List Int) : Spec.fields_of line = some (fieldsOf line) := by
  have all {l : List Int} (h : 35 ∉ l) : ∀ b ∈ l, (!decide (b = 35)) = true := by grind
  by_cases h : 35 ∈ line
  · obtain ⟨p, q, rfl, first⟩ := List.eq_append_cons_of_mem h
    simp [Spec.fields_of, index_append first, slice_to, split_bytes_eq, fieldsOf, List.takeWhile_append_of_pos (all first)]
  · have := List.takeWhile_append_of_pos (l₂ := []) (all h)
    simp at this
    simp [Spec.fields_of, h, split_bytes_eq, fieldsOf, this]

abbrev IsNumeral (field : List Int) : Prop := field.head? ≠ some 48 ∧ ∀ b ∈ field, 48 ≤ b ∧ b ≤ 57

def symbolOf (n : Int) (field : List Int) : Int := if IsNumeral field ∧ decimal field ≤ n then decimal field else 0

theorem le_digits {field : List Int} (digits : ∀ b ∈ field, 48 ≤ b ∧ b ≤ 57) {v : Int} (h : 0 ≤ v) :
    v ≤ field.foldl (fun value b => 10 * value + (b - 48)) v := by
  induction field generalizing v with
  | nil => simp
  | cons b field ih =>
    rw [List.forall_mem_cons] at digits
    have := ih digits.2 (v := 10 * v + (b - 48)) (by omega)
    rw [List.foldl_cons]; omega

/-- The loop of `symbol_of` gives the number if that is at most n, and else something larger. -/
theorem capped_digits (n : Int) (field : List Int) {v : Int} (h : 0 ≤ v) :
    let capped := field.foldl (fun value b => if (48 ≤ b ∧ b ≤ 57) ∧ value ≤ n then 10 * value + b - 48 else n + 1) v
    let exact := field.foldl (fun value b => 10 * value + (b - 48)) v
    0 ≤ n → (capped ≤ n ↔ (∀ b ∈ field, 48 ≤ b ∧ b ≤ 57) ∧ exact ≤ n) ∧ (capped ≤ n → capped = exact) := by
  induction field generalizing v with
  | nil => simp
  | cons b field ih =>
    simp only [List.foldl_cons, List.forall_mem_cons] at ih ⊢
    intro low
    split
    · have := ih (v := 10 * v + (b - 48)) (by omega) low
      rw [show 10 * v + b - 48 = 10 * v + (b - 48) by omega]; simp_all
    · have := (ih (v := n + 1) (by omega) low).1
      have := @le_digits field (v := n + 1)
      have := @le_digits field (v := 10 * v + (b - 48))
      clear ih; grind

theorem symbol_of_eq (field : List Int) (n : Nat) : Spec.symbol_of field n = some (symbolOf n field) := by
  have := capped_digits n field (Int.le_refl 0) (by omega)
  have head : field.take 1 = [48] ↔ field.head? = some 48 := by cases field <;> simp
  simp [Spec.symbol_of, slice_to, head, symbolOf, decimal, IsNumeral]
  grind

end Proofs.Plain
