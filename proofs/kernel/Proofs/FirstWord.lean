import Proofs.Lemmas

/-! Section II: the skeleton of a snake gives a snake from any first word, by renaming. -/
namespace Proofs
variable {n : Nat} {w : Word} {words : List Word}

theorem walk_map (f : Int → Int) (s : List Int) :
    walk (w.map f) s = (walk w s).map (·.map f) ∧ run (w.map f) s = (run w s).map f := by
  induction s generalizing w <;> simp_all [walk, t_map]

/-- From any n distinct symbols, the skeleton closes, and gives the codewords renamed. -/
theorem IsGrayCode.renamed (gray : IsGrayCode n words) (size : w.length = n) (simple : w.Nodup) :
    ∃ f : Int → Int, Proofs.walk w (skeletonOf words) = words.map (·.map f) ∧ run w (skeletonOf words) = w ∧
      (words.map (·.map f)).Nodup ∧ (∀ v ∈ words, (v.map f).Perm w) ∧
      ∀ u v, IsPerm n u → IsPerm n v → u.map f = v.map f → u = v := by
  have ⟨listed, closes⟩ := gray.walk (List.head?_eq_some_head gray.1)
  have perm := gray.2.1 _ (List.head_mem gray.1)
  generalize words.head gray.1 = first at *
  have same : first.length = w.length := perm.length.trans size.symm
  have named : first.map (rename first w) = w := by rw [map_rename perm.nodup (by omega), same, List.take_length]
  have moved := walk_map (w := first) (rename first w) (skeletonOf words)
  rw [listed, closes, named] at moved
  have inj (u v) (hu : IsPerm n u) (hv : IsPerm n v) := map_rename_inj simple (Nat.le_of_eq same) (hu.perm perm) (hv.perm perm)
  exact ⟨_, moved.1, moved.2, nodup_map _ gray.2.2.1 fun u hu v hv => inj u v (gray.2.1 u hu) (gray.2.1 v hv),
    fun v hv => by simpa only [named] using ((gray.2.1 v hv).perm perm).map (rename first w), inj⟩

theorem Uses.map {allowed : Nat → Prop} (h : Uses allowed words) (f : Int → Int) : Uses allowed (words.map (·.map f)) := by
  rw [Uses, steps_map, List.forall_mem_map]
  exact fun s hs => (h s hs).imp fun i g => ⟨g.1, by rw [t_map, ← g.2]⟩

theorem any_first_word (n : Nat) (words : List Word) (first : Word) (snake : IsSnake n words) (perm : IsPerm n first) :
    ∃ skeleton other, Spec.skeleton_of words = some skeleton ∧ Spec.walk first skeleton = some other ∧
      Spec.apply first skeleton = some first ∧ IsSnake n other ∧ (∃ f, other = words.map (List.map f)) ∧
      (Q1 n words → Q1 n other) ∧ (Q2 n words → Q2 n other) ∧ (Q3 n words → Q3 n other) := by
  have ⟨gray, apart⟩ := isSnake_iff.1 snake
  obtain ⟨f, listed, closes, distinct, perms, inj⟩ := gray.renamed perm.length perm.nodup
  have low (i) (h : i ∈ skeletonOf words) : 1 ≤ i := by have := gray.range i h; omega
  refine ⟨_, words.map (List.map f), skeleton_of_eq gray, by rw [walk_eq _ low, listed], by rw [apply_eq _ low, closes],
    isSnake_iff.2 ⟨⟨by simpa using gray.1, List.forall_mem_map.2 fun v h => perm.of_perm (perms v h), distinct,
      gray.2.2.2.map f⟩, ?_⟩, ⟨f, rfl⟩, fun q1 => Uses.map q1 f, fun q2 => ?_, fun q3 z hz => ?_⟩
  · simp only [List.forall_mem_map]
    rintro u hu v hv ⟨_, _, _, _, one, two⟩
    obtain ⟨p, _, rfl, rfl, rest⟩ := List.map_eq_append_iff.1 one
    obtain ⟨x, _, rfl, rfl, after⟩ := List.map_eq_cons_iff.1 rest
    obtain ⟨y, q, rfl, rfl, rfl⟩ := List.map_eq_cons_iff.1 after
    have near : Adjacent (p ++ x :: y :: q) (p ++ y :: x :: q) := ⟨p, x, y, q, rfl, rfl⟩
    obtain rfl := inj v _ (gray.2.1 v hv) ((gray.2.1 _ hu).of_perm near.perm.symm) (by simpa using two)
    exact apart _ hu _ hv near
  · rw [Q2, List.head?_map, List.getLast?_map, q2]
    cases words.getLast? <;> simp [t_map]
  · have mem := List.head_mem gray.1
    obtain ⟨x, hx, rfl⟩ := List.mem_map.1 (((perms _ mem).trans perm).mem_iff.2 hz)
    obtain ⟨v, hv, ends⟩ := q3 x ((List.Perm.mem_iff (gray.2.1 _ mem)).1 hx)
    exact ⟨_, List.mem_map_of_mem hv, by simp [ends]⟩

end Proofs
