import Proofs.Counting

/-! No snake in S_4 has more than 8 words: a search from every first word, run by the kernel. -/
namespace Proofs.Bounds
variable {words : List Word}

/-- No snake that starts at `first`, and has come through `seen` to `w`, closes with more than 8 words. -/
def short (first : Word) : Nat → List Word → Word → Bool
  | fuel + 1, seen, [a, b, c, d] =>
    [[a, b, c, d], [b, a, c, d], [a, c, b, d], [a, b, d, c]].any (· ∈ seen) ||
      [[b, a, c, d], [c, a, b, d], [d, a, b, c]].all fun next =>
        (next ≠ first || seen.length < 8) && short first fuel ([a, b, c, d] :: seen) next
  | _, _, _ => false

theorem short_sound {first w : Word} {fuel : Nat} {seen rest : List Word} (h : short first fuel seen w)
    (path : Path (fun v w => ∃ i, (2 ≤ i ∧ i ≤ 4) ∧ w = t i v) w rest first)
    (far : (seen.reverse ++ w :: rest).Pairwise (KendallAtLeast 2)) : seen.length + rest.length < 8 := by
  induction fuel generalizing seen w rest with
  | zero => simp [short] at h
  | succ fuel ih =>
    unfold short at h
    split at h
    case h_2 => contradiction
    rename_i a b c d e
    obtain rfl := Nat.succ.inj e
    rcases Bool.or_eq_true_iff.1 h with close | all
    · obtain ⟨v, near, mem⟩ := List.any_eq_true.1 close
      have ⟨ne, apart⟩ := kendall_two.1
        ((List.pairwise_append.1 far).2.2 v (by simpa using mem) [a, b, c, d] (by simp))
      simp only [List.mem_cons, List.not_mem_nil, or_false] at near
      rcases near with rfl | rfl | rfl | rfl
      · exact absurd rfl ne
      · exact absurd ⟨[], b, a, [c, d], rfl, rfl⟩ apart
      · exact absurd ⟨[a], c, b, [d], rfl, rfl⟩ apart
      · exact absurd ⟨[a, b], d, c, [], rfl, rfl⟩ apart
    have each {v} (step : ∃ i, (2 ≤ i ∧ i ≤ 4) ∧ v = t i [a, b, c, d]) :=
      Bool.and_eq_true_iff.1 <| List.all_eq_true.1 all v <| by
        obtain ⟨i, range, rfl⟩ := step
        obtain rfl | rfl | rfl : i = 2 ∨ i = 3 ∨ i = 4 := by omega
        all_goals simp [t]
    match rest with
    | [] => simpa using (each path).1
    | v :: rest => have := ih (each path.1).2 path.2 (by simpa using far); grind

theorem four (snake : IsSnake 4 words) : words.length ≤ 8 := by
  have ⟨⟨ne, perms, simple, pushes⟩, far⟩ := snake
  obtain ⟨first, rest, rfl⟩ := List.exists_cons_of_ne_nil ne
  have search : ∀ first ∈ allWords 4, short first 13 [] first := by decide +kernel
  have := short_sound (search first (mem_allWords.2 (perms _ (by simp)))) (path_iff.2 (steps_cons ▸ pushes)) far
  grind

end Proofs.Bounds
