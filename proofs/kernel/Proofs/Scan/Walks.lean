import Proofs.Parity
import Proofs.Plain.Unique

/-! When pushes are those of a snake, in the terms of the scan. The first word does not matter. -/
namespace Proofs
variable {n : Nat} {v w : Word} {s : List Int} {words : List Word} {i : Int}

/-- The word is a neighbour of one of the odd words. -/
def Barred (words : List Word) (v : Word) : Prop := ∃ w ∈ words, parity w = 1 ∧ Adjacent w v

/-- The pushes are in range, and none of the words is repeated, or barred by the walk from the identity. -/
def Faultless (n : Nat) (s : List Int) (words : List Word) : Prop :=
  (∀ i ∈ s, 2 ≤ i ∧ i ≤ n) ∧ words.Nodup ∧ ∀ v ∈ words, ¬ Barred (walk (identity n) s) v

def PushesOfSnake (n : Nat) (first : Word) (s : List Int) : Prop :=
  (∀ i ∈ s, 2 ≤ i ∧ i ≤ n) ∧ run first s = first ∧ IsSnake n (walk first s)

theorem barred_push : Barred (walk w (s ++ [i])) v ↔ Barred (walk w s) v ∨ parity (run w s) = 1 ∧ Adjacent (run w s) v := by
  simp [Barred, walk_append, walk, or_and_right, exists_or]

theorem faultless_push : Faultless n (s ++ [i]) words ↔ Faultless n s words ∧ (2 ≤ i ∧ i ≤ n) ∧
    ∀ v ∈ words, ¬ (parity (run (identity n) s) = 1 ∧ Adjacent (run (identity n) s) v) := by
  simp only [Faultless, barred_push, List.forall_mem_append, List.forall_mem_singleton]; grind

theorem faultless_word : Faultless n s (words ++ [v]) ↔ Faultless n s words ∧ v ∉ words ∧ ¬ Barred (walk (identity n) s) v := by
  simp only [Faultless]; grind

theorem path_of_pushes (range : ∀ j ∈ i :: s, 2 ≤ j ∧ j ≤ n) :
    Path (fun a b => ∃ i, (2 ≤ i ∧ i ≤ n) ∧ b = t i a) w (walk (t i.toNat w) s) (run w (i :: s)) := by
  have := range i (.head _)
  induction s generalizing w i with
  | nil => exact ⟨i.toNat, by omega, rfl⟩
  | cons j s ih => exact ⟨⟨i.toNat, by omega, rfl⟩, ih (fun k h => range k (.tail _ h)) (range j (by simp))⟩

theorem snake_pushes_iff (perm : IsPerm n w) : PushesOfSnake n w s ↔ (∀ i ∈ s, 2 ≤ i ∧ i ≤ n) ∧ run w s = w ∧ s ≠ [] ∧
    (walk w s).Nodup ∧ ∀ a ∈ walk w s, ∀ b ∈ walk w s, ¬ Adjacent a b := by
  refine and_congr_right fun range => and_congr_right fun closed => ?_
  have perms := walk_perms (pushes := s) perm fun i hi => by have := range i hi; omega
  rw [isSnake_iff, IsGrayCode]
  cases s with
  | nil => simp [walk]
  | cons i s =>
    have path := path_iff.1 (path_of_pushes (w := w) range)
    rw [closed, ← steps_cons] at path
    exact ⟨fun h => ⟨by simp, h.1.2.2.1, h.2⟩, fun h => ⟨⟨by simp [walk], perms, h.2.1, path⟩, h.2.2⟩⟩

/-- Of two neighbours, one is odd. -/
theorem faultless_iff : Faultless n s (walk (identity n) s) ∧ run (identity n) s = identity n ∧ s ≠ [] ↔
    PushesOfSnake n (identity n) s := by
  rw [snake_pushes_iff isPerm_identity]
  refine ⟨fun ⟨⟨range, simple, apart⟩, closed, some_push⟩ => ⟨range, closed, some_push, simple, fun a ha b hb near => ?_⟩,
    fun ⟨range, closed, some_push, simple, far⟩ => ⟨⟨range, simple, fun b hb ⟨a, ha, _, near⟩ => far a ha b hb near⟩, closed, some_push⟩⟩
  have := near.parity (walk_perms isPerm_identity (fun i hi => by have := range i hi; omega) a ha).nodup
  have := parity_lt a
  by_cases odd : parity a = 1
  · exact apart b hb ⟨a, ha, odd, near⟩
  · exact apart a ha ⟨b, hb, by omega, near.symm⟩

theorem walk_renamed (f : Int → Int) : walk (w.map f) s = (walk w s).map (·.map f) ∧ run (w.map f) s = (run w s).map f := by
  induction s generalizing w <;> simp_all [walk, t_map]

theorem snake_renamed (hv : IsPerm n v) (hw : IsPerm n w) (h : PushesOfSnake n v s) : PushesOfSnake n w s := by
  have named {v w : Word} (hv : IsPerm n v) (hw : IsPerm n w) : ∃ f : Int → Int, v.map f = w :=
    ⟨rename v w, by rw [map_rename hv.nodup (by simp [hv.length, hw.length]), hv.length, ← hw.length, List.take_length]⟩
  obtain ⟨range, closed, some_push, simple, far⟩ := (snake_pushes_iff hv).1 h
  obtain ⟨f, there⟩ := named hv hw
  obtain ⟨g, back⟩ := named hw hv
  rw [← back, (walk_renamed g).1] at simple far
  refine (snake_pushes_iff hw).2 ⟨range, by rw [← there, (walk_renamed f).2, closed], some_push,
    List.Pairwise.of_map _ (fun _ _ ne e => ne (congrArg _ e)) simple, ?_⟩
  rintro _ ha _ hb ⟨p, x, y, q, rfl, rfl⟩
  exact far _ (List.mem_map_of_mem ha) _ (List.mem_map_of_mem hb) ⟨p.map g, g x, g y, q.map g, by simp, by simp⟩

end Proofs
