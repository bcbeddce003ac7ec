import Proofs.Plain.Fields
import Proofs.Plain.Unique
import Proofs.Meaning.Matching

/-! `read_plain` gives the meaning of a plain file, and says of any other that it is not plain. -/
namespace Proofs.Plain
open Py
open Spec (Reading NO_READING)
variable {n : Nat} {table words : List Word} {closed : Bool}

theorem sorted_iff (w : Word) (n : Nat) : w.mergeSort (· ≤ ·) = identity n ↔ IsPerm n w := by
  refine ⟨fun h => (h ▸ List.mergeSort_perm w _ :).symm, fun h => ?_⟩
  refine List.Perm.eq_of_pairwise (le := fun a b => decide (a ≤ b)) (by grind)
    (List.pairwise_mergeSort (by grind) (by grind) w) ?_ ((List.mergeSort_perm w _).trans h)
  exact List.Pairwise.map _ (fun _ _ h => by grind) List.pairwise_lt_range

/-- The reading says what the rows stand for. -/
def Reads (table : List Word) (r : Reading) : Prop :=
  ∃ n : Nat, r.n = n ∧ StandsFor table n r.words r.closed ∧ (r.of_pushes = false ↔ ∀ w ∈ table, IsPerm n w) ∧
    (r.repeated = true ↔ table = r.words ++ r.words.take 1)

theorem last_push (first : Word) {pushes : List Int} (some_push : pushes ≠ []) :
    ∃ w i, (walk first pushes).getLast? = some w ∧ pushes.getLast? = some i ∧ t i.toNat w = run first pushes := by
  obtain rfl | ⟨l, i, rfl⟩ := List.eq_nil_or_concat pushes
  · contradiction
  · exact ⟨run first l, i, by simp [walk_append, walk]⟩

open Classical in
theorem read_rows_returns (first : Word) (rest : List Word) : Returns (Spec.read_rows first rest) fun r =>
    Reads (first :: rest) r ∨ r = NO_READING ∧ ∀ n words closed, ¬ StandsFor (first :: rest) n words closed := by
  have size {n words closed} (h : StandsFor (first :: rest) n words closed) : 2 ≤ first.length ∧ IsPerm first.length first ∧
      ((∀ w ∈ rest, IsPerm first.length w) ∨ rest.flatten ≠ [] ∧ ∀ i ∈ rest.flatten, 2 ≤ i ∧ i ≤ first.length) := by
    obtain ⟨_, _, ⟨⟩, two, perm, h⟩ := h
    rw [perm.length]; exact ⟨two, perm, h.imp (·.1) fun h => ⟨h.1, h.2.1⟩⟩
  have flat : gather rest (fun row => some row) = some rest.flatten := (gather_some rest id).trans (by simp)
  simp [Spec.read_rows, flat, sorted_iff, ends_in, slice_dropLast, -List.flatten_eq_nil_iff, -List.mem_flatten]
  split
  · exact returns_some.2 (.inr ⟨rfl, fun n words => ⟨fun h => by have := size h; grind, fun h => by have := size h; grind⟩⟩)
  obtain ⟨two, perm⟩ : 2 ≤ first.length ∧ IsPerm first.length first := by grind
  split
  case isFalse perms =>
    simp only [not_exists, not_and, Classical.not_not] at perms
    refine returns_some.2 (.inl ⟨_, rfl, ⟨_, _, rfl, two, perm, .inl ⟨perms, rfl, rfl⟩⟩, by simpa [perm], ?_⟩)
    rcases List.eq_nil_or_concat rest with rfl | ⟨l, w, rfl⟩
    · simp
    · by_cases h : w = first <;> simp [h]
  have others : ¬ ∀ w ∈ rest, IsPerm first.length w := by grind
  split
  · exact returns_some.2 (.inr ⟨rfl, fun n words => ⟨fun h => by have := size h; grind, fun h => by have := size h; grind⟩⟩)
  obtain ⟨some_push, inside⟩ : rest.flatten ≠ [] ∧ ∀ i ∈ rest.flatten, 2 ≤ i ∧ i ≤ first.length := by grind
  have low (i) (h : i ∈ rest.flatten) : 1 ≤ i := by have := inside i h; omega
  obtain ⟨w, i, hw, hi, last⟩ := last_push first some_push
  simp only [walk_eq first low, hw, hi, push_eq w (low i (List.mem_of_getLast? hi)), last, Option.bind_some]
  refine returns_some.2 (.inl ⟨_, rfl, ⟨_, _, rfl, two, perm, .inr (asPushes_iff.2 ⟨some_push, inside, rfl, rfl⟩)⟩,
    by simp [others], iff_of_false nofun fun e => others fun w hw => walk_perms perm low w ?_⟩)
  exact (List.mem_append.1 (e ▸ List.mem_cons_of_mem first hw)).elim id List.mem_of_mem_take

def tableOf (lines : List (List Int)) : List (List (List Int)) := (lines.map fieldsOf).filter (· ≠ [])

theorem tableOf_filter (lines : List (List Int)) : tableOf (lines.filter (· ≠ [])) = tableOf lines := by
  simp only [tableOf, List.filter_map, List.filter_filter]
  congr 2; funext line; cases line <;> simp [fieldsOf]

theorem rows_iff {data : List Int} : rows data = some table ↔ (∀ line ∈ linesOf data, ∀ b ∈ line, b = 9 ∨ 32 ≤ b) ∧
    (∀ fields ∈ tableOf (linesOf data), ∀ field ∈ fields, IsNumeral field) ∧
    (tableOf (linesOf data)).map (·.map decimal) = table := by
  rw [rows, Option.ite_none_right_eq_some, ← and_assoc]
  refine and_congr ?_ (by simp [tableOf, List.filter_map, Function.comp_def])
  simp only [IsPlainLine, IsNumeral, tableOf, List.forall_mem_filter, List.forall_mem_map]
  exact ⟨fun h => ⟨fun l hl => (h l hl).1, fun l hl _ => (h l hl).2⟩,
    fun h l hl => ⟨h.1 l hl, fun f hf => h.2 l hl (by simpa using List.ne_nil_of_mem hf) f hf⟩⟩

theorem read_plain_returns (data : List Int) : Returns (Spec.read_plain data) fun r =>
    (∃ table, rows data = some table ∧ Reads table r) ∨ r = NO_READING ∧ ∀ n words closed, ¬ IsPlain data n words closed := by
  obtain ⟨lines, e, same⟩ := lines_of_returns data
  have fields : tableOf lines = tableOf (linesOf data) := by rw [← tableOf_filter, same, tableOf_filter]
  have text (lines : List (List Int)) : (∃ line ∈ lines, ∃ b ∈ line, b < 32 ∧ b ≠ 9) ↔
      ¬ ∀ line ∈ lines.filter (· ≠ []), ∀ b ∈ line, b = 9 ∨ 32 ≤ b := by
    simp only [List.forall_mem_filter, Classical.not_forall]
    exact ⟨fun ⟨l, hl, b, hb, _⟩ => ⟨l, hl, by simpa using List.ne_nil_of_mem hb, b, hb, by omega⟩,
      fun ⟨l, hl, _, b, hb, _⟩ => ⟨l, hl, b, hb, by omega⟩⟩
  have control := (text lines).trans (same ▸ (text (linesOf data)).symm)
  have code : Spec.read_plain data = if tableOf lines = [] ∨ ∃ line ∈ lines, ∃ b ∈ line, b < 32 ∧ b ≠ 9 then some NO_READING else
      (tableOf lines).head?.bind fun first => Spec.read_rows (first.map (symbolOf first.length))
        ((tableOf lines).tail.map (·.map (symbolOf first.length))) := by
    simp only [Spec.read_plain, e, fields_of_eq, Option.bind_eq_bind, Option.pure_def, Option.bind_some, tuple_1, ite_some,
      gather_some, flatMap_one, flatMap_ite, List.map_id', decide_eq_true_eq, ← tableOf.eq_1]
    cases tableOf lines <;> simp [symbol_of_eq, slice_from]
  simp only [code, fields, control, IsPlain, rows_iff]
  generalize tableOf (linesOf data) = table
  split
  · next bad =>
    refine returns_some.2 (.inr ⟨rfl, ?_⟩)
    rintro _ _ _ ⟨_, ⟨clean, -, rfl⟩, _, _, e, -⟩
    obtain rfl | ⟨l, hl, b, hb, _⟩ := bad
    · cases e
    · have := clean l hl b hb; omega
  next good =>
  obtain ⟨first, rest, rfl⟩ := List.exists_cons_of_ne_nil fun h => good (.inl h)
  have agree (h : ∀ fields ∈ first :: rest, ∀ field ∈ fields, IsNumeral field ∧ decimal field ≤ first.length) :
      (first :: rest).map (·.map (symbolOf first.length)) = (first :: rest).map (·.map decimal) :=
    List.map_congr_left fun fields hf => List.map_congr_left fun field hx => if_pos (h fields hf field hx)
  obtain ⟨r, e, h⟩ := read_rows_returns (first.map (symbolOf first.length)) (rest.map (·.map (symbolOf first.length)))
  refine ⟨r, e, h.imp (fun reads => ?_) (And.imp_right ?_)⟩
  · have ⟨n, _, stands, _⟩ := reads
    have numerals (fields) (hf : fields ∈ first :: rest) (field) (hx : field ∈ fields) :
        IsNumeral field ∧ decimal field ≤ first.length := Classical.byContradiction fun bad => by
      have := ((inside_of_standsFor stands).2 _ (List.mem_map_of_mem (f := (·.map (symbolOf first.length))) hf) _
        (List.mem_map_of_mem hx)).1
      rw [symbolOf, if_neg bad] at this; omega
    refine ⟨_, ⟨fun l hl b hb => ?_, fun _ hf _ hx => (numerals _ hf _ hx).1, (agree numerals).symm⟩, reads⟩
    exact Classical.byContradiction fun _ => good (.inr ⟨l, hl, b, hb, by omega⟩)
  · rintro none n words closed ⟨_, ⟨-, numerals, rfl⟩, stands⟩
    obtain ⟨rfl, inside⟩ := inside_of_standsFor stands
    rw [← agree fun fields hf field hx => ⟨numerals _ hf _ hx, by
      simpa using (inside _ (List.mem_map_of_mem (f := (·.map decimal)) hf) _ (List.mem_map_of_mem hx)).2⟩] at stands
    exact none _ _ _ stands

end Proofs.Plain
