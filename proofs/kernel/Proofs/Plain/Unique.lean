import Proofs.Plain.Definitions
import Proofs.Pushes

/-! What follows from the definition of a plain file alone. Above all, no file has two meanings. -/
namespace Proofs
variable {n m : Nat} {first : Word} {rest words others : List Word} {pushes bytes : List Int} {closed ended : Bool}

theorem scanl_walk (first : Word) (pushes : List Int) :
    pushes.scanl (fun w i => t i.toNat w) first = walk first pushes ++ [run first pushes] := by
  induction pushes generalizing first <;> simp_all [walk]

theorem asPushes_iff : AsPushes n first pushes words closed ↔
    pushes ≠ [] ∧ (∀ i ∈ pushes, 2 ≤ i ∧ i ≤ n) ∧ words = walk first pushes ∧ closed = decide (run first pushes = first) := by
  simp only [AsPushes, scanl_walk, List.append_singleton_inj]
  cases closed <;> grind

/-- A codeword holds a 1, and no push is 1. -/
theorem not_words_and_pushes (two : 2 ≤ n) (perms : ∀ w ∈ rest, IsPerm n w) (some_push : rest.flatten ≠ [])
    (inside : ∀ i ∈ rest.flatten, 2 ≤ i ∧ i ≤ n) : False := by
  obtain ⟨w, hw, -⟩ := List.flatten_ne_nil_iff.1 some_push
  have := inside 1 (List.mem_flatten.2 ⟨w, hw, (perms w hw).mem.2 (by omega)⟩)
  omega

theorem StandsFor.unique {table} (a : StandsFor table n words closed) (b : StandsFor table m others ended) :
    n = m ∧ words = others ∧ closed = ended := by
  obtain ⟨first, rest, rfl, two, perm, a⟩ := a
  obtain ⟨_, _, ⟨⟩, -, again, b⟩ := b
  obtain rfl : n = m := perm.length.symm.trans again.length
  rw [asPushes_iff] at a b
  rcases a with a | a <;> rcases b with b | b
  · exact ⟨rfl, a.2.2.trans b.2.2.symm, a.2.1.trans b.2.1.symm⟩
  · exact (not_words_and_pushes two a.1 b.1 b.2.1).elim
  · exact (not_words_and_pushes two b.1 a.1 a.2.1).elim
  · exact ⟨rfl, a.2.2.1.trans b.2.2.1.symm, a.2.2.2.trans b.2.2.2.symm⟩

/-- Every number of a plain file is in 1..n, and n is the length of the first row. -/
theorem inside_of_standsFor (h : StandsFor (first :: rest) n words closed) :
    first.length = n ∧ ∀ row ∈ first :: rest, ∀ x ∈ row, 1 ≤ x ∧ x ≤ n := by
  obtain ⟨_, _, ⟨⟩, -, perm, h⟩ := h
  refine ⟨perm.length, List.forall_mem_cons.2 ⟨fun _ => perm.mem.1, fun row hr x hx => ?_⟩⟩
  rcases h with h | h
  · exact (h.1 row hr).mem.1 hx
  · have := h.2.1 x (List.mem_flatten.2 ⟨row, hr, hx⟩); omega

theorem one_meaning (a : IsPlain bytes n words closed) (b : IsPlain bytes m others ended) :
    n = m ∧ words = others ∧ closed = ended := by
  obtain ⟨table, e, a⟩ := a
  obtain ⟨_, f, b⟩ := b
  cases e.symm.trans f
  exact a.unique b

theorem walk_perms (perm : IsPerm n first) (low : ∀ i ∈ pushes, 1 ≤ i) : ∀ w ∈ walk first pushes, IsPerm n w := by
  induction pushes generalizing first with
  | nil => simp [walk]
  | cons i pushes ih =>
    rw [List.forall_mem_cons] at low
    exact List.forall_mem_cons.2 ⟨perm, ih (perm.push (by omega)) low.2⟩

theorem IsPlain.perms (h : IsPlain bytes n words closed) : 2 ≤ n ∧ words ≠ [] ∧ ∀ w ∈ words, IsPerm n w := by
  obtain ⟨_, -, first, rest, -, two, perm, ⟨perms, -, rfl⟩ | h⟩ := h
  · refine ⟨two, by simp, List.forall_mem_cons.2 ⟨perm, fun w hw => perms w ?_⟩⟩
    split at hw
    · exact List.dropLast_subset _ hw
    · exact hw
  · obtain ⟨some_push, inside, rfl, -⟩ := asPushes_iff.1 h
    exact ⟨two, by rwa [Ne, ← List.length_eq_zero_iff, length_walk, List.length_eq_zero_iff],
      walk_perms perm fun i hi => by have := inside i hi; omega⟩

/-- For the examples: the definition, in a form that the kernel can evaluate. -/
theorem plain_by_rows (h : (rows bytes).any fun table => 2 ≤ n ∧ ∃ first ∈ table.head?, first.Perm (identity n) ∧
    let rest := table.tail
    ((∀ w ∈ rest, w.Perm (identity n)) ∧ closed = true ∧ words = first :: if rest.getLast? = some first then rest.dropLast else rest) ∨
    rest.flatten ≠ [] ∧ (∀ i ∈ rest.flatten, 2 ≤ i ∧ i ≤ n) ∧ words = walk first rest.flatten ∧
      closed = decide (run first rest.flatten = first)) : IsPlain bytes n words closed := by
  obtain ⟨table, e, h⟩ := (Option.any_eq_true _ _).1 h
  obtain ⟨two, first, head, perm, h⟩ := of_decide_eq_true h
  obtain ⟨rest, rfl⟩ := List.head?_eq_some_iff.1 head
  exact ⟨_, e, _, _, rfl, two, perm, h.imp_right asPushes_iff.2⟩

theorem no_rows (h : rows bytes = none) (n : Nat) (words : List Word) (closed : Bool) : ¬ IsPlain bytes n words closed :=
  fun ⟨_, e, _⟩ => nomatch h.symm.trans e

end Proofs
