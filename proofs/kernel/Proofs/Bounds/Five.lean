import Proofs.Bounds.Mixed

/-! No snake in S_5 has more than 57 words. -/
namespace Proofs.Bounds
variable {l m words : List Word} {w : Word} {n : Nat}

/-! ### The sign of a permutation of a list of words -/

/-- The parity of a list of words, against the order of `base`. -/
def sign (base l : List Word) : Nat := parity (l.map fun w => (base.idxOf w : Int))

theorem place_inj {v : Word} (hv : v ∈ l) (hw : w ∈ l) (e : (l.idxOf v : Int) = l.idxOf w) : v = w := by
  rw [← List.getElem_idxOf (List.idxOf_lt_length_of_mem hv), ← List.getElem_idxOf (List.idxOf_lt_length_of_mem hw)]
  congr 1; omega

theorem sign_swap {p q : List Word} {x y : Word} (simple : l.Nodup) (perm : (p ++ x :: y :: q).Perm l) :
    sign l (p ++ y :: x :: q) = (sign l (p ++ x :: y :: q) + 1) % 2 := by
  simp only [sign, List.map_append, List.map_cons]
  refine parity_swap _ _ fun e => ?_
  have := place_inj (perm.mem_iff.1 (by simp)) (perm.mem_iff.1 (by simp)) e
  have := perm.symm.nodup simple
  grind

/-- What a permutation adds to the sign does not depend on the order of the list. -/
theorem sign_map {g : Word → Word} (simple : l.Nodup) (onto : (l.map g).Perm l) (perm : m.Perm l) :
    (sign l (m.map g) + sign l m) % 2 = (sign l (l.map g) + sign l l) % 2 := by
  suffices ∀ {a b : List Word}, a.Perm b → ∀ p, (p ++ a).Perm l →
      (sign l ((p ++ a).map g) + sign l (p ++ a)) % 2 = (sign l ((p ++ b).map g) + sign l (p ++ b)) % 2 from this perm [] perm
  intro a b h
  induction h with
  | nil => simp
  | cons x _ ih => exact fun p h => by simpa using ih (p ++ [x]) (by simpa using h)
  | swap x y q =>
    intro p h
    have one := sign_swap simple h
    have two := sign_swap (p := p.map g) (x := g y) (y := g x) (q := q.map g) simple (by simpa using (h.map g).trans onto)
    simp only [List.map_append, List.map_cons]; omega
  | trans first _ one two => exact fun p h => (one p h).trans (two p ((first.symm.append_left p).trans h))

/-- A permutation of order 3 is even. -/
theorem sign_order_three {g : Word → Word} (simple : l.Nodup) (closed : ∀ w ∈ l, g w ∈ l)
    (three : ∀ w ∈ l, g (g (g w)) = w) (perm : m.Perm l) : (m.map g).Perm l ∧ sign l (m.map g) = sign l m := by
  have onto : (l.map g).Perm l := (perm_of_subset (nodup_map g simple fun v hv w hw e => by rw [← three v hv, e, three w hw])
    (List.forall_mem_map.2 closed) (by simp)).symm
  have once := (perm.map g).trans onto
  have a := sign_map simple onto perm
  have b := sign_map simple onto once
  have c := sign_map simple onto ((once.map g).trans onto)
  have back : ((m.map g).map g).map g = m := by
    rw [List.map_map, List.map_map]
    exact (List.map_congr_left fun w hw => three w (perm.mem_iff.1 hw)).trans (List.map_id m)
  rw [back] at c
  have : sign l m < 2 ∧ sign l (m.map g) < 2 := ⟨parity_lt _, parity_lt _⟩
  exact ⟨once, by omega⟩

/-- A cycle of even length is odd. -/
theorem sign_turn (simple : (w :: l).Nodup) : sign (w :: l) (w :: l) = (sign (w :: l) (l ++ [w]) + l.length) % 2 := by
  have := parity_move [] (l.map fun v => ((w :: l).idxOf v : Int)) [] (x := (w :: l).idxOf w) fun mem => by
    obtain ⟨v, hv, e⟩ := List.mem_map.1 mem
    exact (List.nodup_cons.1 simple).1 (place_inj (l := w :: l) (.tail _ hv) (.head _) e ▸ hv)
  simpa only [sign, List.nil_append, List.append_nil, List.map_cons, List.map_append, List.map_nil, List.length_map] using this

/-! ### Cycles on t_3 and t_5 -/

/-- A cycle as a function that takes each word to the next. -/
theorem exists_next (simple : l.Nodup) : ∃ next : Word → Word, l.map next = l.drop 1 ++ l.take 1 ∧ ∀ w ∈ l, (w, next w) ∈ steps l := by
  have each (w : Word) : ∃ v, w ∈ l → (w, v) ∈ steps l := by
    by_cases mem : w ∈ l
    · exact (exists_step mem).imp fun _ h _ => h
    · exact ⟨w, fun h => absurd h mem⟩
  obtain ⟨next, step⟩ := Classical.axiomOfChoice each
  refine ⟨next, ?_, step⟩
  have e : (steps l).map (·.2) = l.drop 1 ++ l.take 1 := List.map_snd_zip (by simp; omega)
  rw [← e]; conv => lhs; rw [← steps_fst (l := l), List.map_map]
  exact List.map_congr_left fun s hs => step_unique simple (step _ (mem_of_step hs).1) hs

theorem five_symbols (perm : IsPerm 5 w) : ∃ a b c d e, w = [a, b, c, d, e] :=
  match w, perm.length with
  | [a, b, c, d, e], _ => ⟨a, b, c, d, e, rfl⟩

theorem t_three (a b c d e : Int) : t 3 [a, b, c, d, e] = [c, a, b, d, e] := rfl
theorem t_five (a b c d e : Int) : t 5 [a, b, c, d, e] = [e, a, b, c, d] := rfl

/-- It turns the last three symbols: t_5 is this, and then t_3. -/
def turn (w : Word) : Word := t 3 (t 3 (t 5 w))

/-- Rankin's argument. If t_3 keeps the words of a cycle, then the cycle is a product of two permutations of order 3. -/
theorem rankin {next : Word → Word} (perms : ∀ w ∈ l, IsPerm 5 w) (simple : l.Nodup) (ne : l ≠ [])
    (turned : l.map next = l.drop 1 ++ l.take 1) (pushes : ∀ w ∈ l, next w = t 3 w ∨ next w = t 5 w)
    (closed : ∀ w ∈ l, t 3 w ∈ l) : l.length % 2 = 1 := by
  have orders {w} (hw : w ∈ l) : t 3 (t 3 (t 3 w)) = w ∧ turn (turn (turn w)) = w := by
    obtain ⟨a, b, c, d, e, rfl⟩ := five_symbols (perms w hw); simp only [turn, t_three, t_five, and_self]
  have onto : (l.map next).Perm l := turned ▸ List.perm_append_comm.trans (by rw [List.take_append_drop])
  have stays (w) (hw : w ∈ l) : next w ∈ l := onto.mem_iff.1 (List.mem_map_of_mem hw)
  obtain ⟨g, is⟩ : ∃ g : Word → Word, ∀ w, g w = t 3 (t 3 (next w)) := ⟨_, fun _ => rfl⟩
  have factors (w) (hw : w ∈ l) : t 3 (g w) = next w := by rw [is, (orders (stays w hw)).1]
  have keeps (w) (hw : w ∈ l) : g w ∈ l := is w ▸ closed _ (closed _ (stays w hw))
  have inj (v) (hv : v ∈ l) (w) (hw : w ∈ l) (e : g v = g w) : v = w := by
    have same : next v = next w := by rw [← factors v hv, e, factors w hw]
    have apart := List.pairwise_map.1 (onto.symm.nodup simple)
    clear is factors keeps stays onto orders closed pushes turned ne simple perms e
    induction apart <;> grind
  have either (w) (hw : w ∈ l) : g w = w ∨ g w = turn w := by
    rcases pushes w hw with e | e <;> rw [is, e]
    · exact .inl (orders hw).1
    · exact .inr rfl
  have moves (w) (hw : w ∈ l) (ne : g w ≠ w) : g (g w) ≠ g w := fun e => ne (inj _ (keeps w hw) w hw e)
  have three (w) (hw : w ∈ l) : g (g (g w)) = w := by
    by_cases fixed : g w = w
    · rw [fixed, fixed, fixed]
    have second := moves w hw fixed
    rw [(either _ (keeps _ (keeps w hw))).resolve_left (moves _ (keeps w hw) second),
      (either _ (keeps w hw)).resolve_left second, (either w hw).resolve_left fixed, (orders hw).2]
  have ⟨perm, one⟩ := sign_order_three simple keeps three (.refl _)
  have two := (sign_order_three simple closed (fun _ hw => (orders hw).1) perm).2
  rw [List.map_map, List.map_congr_left (f := t 3 ∘ g) factors, turned, one] at two
  obtain ⟨w, l, rfl⟩ := List.exists_cons_of_ne_nil ne
  have := sign_turn simple
  simp only [List.drop_succ_cons, List.drop_zero, List.take_succ_cons, List.take_zero, List.length_cons] at two ⊢
  omega

/-- The pairs at the places 1, 2 are those at the places 2, 3. -/
def Balanced (l : List Word) : Prop := (l.map (·.take 2)).Perm (l.map fun w => (w.drop 1).take 2)

theorem balanced {next : Word → Word} (perms : ∀ w ∈ l, IsPerm 5 w) (onto : (l.map next).Perm l)
    (pushes : ∀ w ∈ l, next w = t 3 w ∨ next w = t 5 w) : Balanced l := by
  refine .trans (.of_eq ?_) (onto.map _)
  rw [List.map_map]
  refine List.map_congr_left fun w hw => ?_
  obtain ⟨a, b, c, d, e, rfl⟩ := five_symbols (perms w hw)
  rcases pushes _ hw with e | e <;> rw [Function.comp, e] <;> rfl

theorem Balanced.three_le (h : Balanced l) (perms : ∀ w ∈ l, IsPerm 5 w) : l = [] ∨ 3 ≤ l.length := by
  match l with
  | [] => exact .inl rfl
  | [v] =>
    have simple := (perms v (by simp)).nodup
    obtain ⟨a, b, c, d, e, rfl⟩ := five_symbols (perms v (by simp))
    exact absurd (List.cons.inj (List.singleton_perm_singleton.1 h)).1 (List.rel_of_pairwise_cons simple (by simp))
  | [v, w] =>
    have simple := And.intro (perms v (by simp)).nodup (perms w (by simp)).nodup
    obtain ⟨a, b, c, d, e, rfl⟩ := five_symbols (perms v (by simp))
    obtain ⟨a', b', c', d', e', rfl⟩ := five_symbols (perms w (by simp))
    have one := List.Perm.mem_iff (a := [a, b]) h
    have two := List.Perm.mem_iff (a := [a', b']) h
    simp only [List.map, List.take, List.drop, List.mem_cons, List.cons.injEq, List.not_mem_nil, or_false, and_true, true_or,
      or_true, true_iff] at one two
    have : a ≠ b := List.rel_of_pairwise_cons simple.1 (by simp)
    have : a ≠ c := List.rel_of_pairwise_cons simple.1 (by simp)
    have : a' ≠ b' := List.rel_of_pairwise_cons simple.2 (by simp)
    omega
  | _ :: _ :: _ :: _ => simp

theorem five (snake : IsSnake 5 words) : words.length ≤ 57 := by
  refine (odd_or_short snake).elim (fun odd => ?_) fun short => by have : half 5 = 60 := rfl; omega
  have ⟨ne, perms, simple, _⟩ := snake.1
  obtain ⟨first, mem⟩ := List.exists_mem_of_ne_nil _ ne
  obtain ⟨next, turned, step⟩ := exists_next simple
  have pushes (w) (hw : w ∈ words) : next w = t 3 w ∨ next w = t 5 w := by
    obtain ⟨i, range, e⟩ := odd _ (step w hw)
    obtain rfl | rfl : i = 3 ∨ i = 5 := by omega
    all_goals simp [show next w = _ from e]
  -- All 60 words of the snake's parity are its codewords and a rest.
  obtain ⟨all, nodup, size, members⟩ : ∃ all : List Word, all.Nodup ∧ all.length = 60 ∧
      ∀ w, w ∈ all ↔ IsPerm 5 w ∧ parity w = parity first :=
    ⟨(allWords 5).filter (parity · = parity first), nodup_allWords.filter _,
      (by decide +kernel : ∀ p < 2, ((allWords 5).filter (parity · = p)).length = 60) _ (parity_lt first),
      by simp [mem_allWords]⟩
  have closed (w) (hw : w ∈ all) : t 3 w ∈ all := by
    rw [members] at hw ⊢; exact hw.2 ▸ OddPush.keeps ⟨3, by omega, rfl⟩ hw.1
  have valid (w) (hw : w ∈ all) := ((members w).1 hw).1
  obtain ⟨rest, split⟩ := exists_rest (m := all) simple fun w hw =>
    (members w).2 ((snake.1.cycle odd).same_parity mem (perms _ mem) w hw)
  have whole : Balanced all := balanced valid (sign_order_three nodup closed
    (fun w hw => by obtain ⟨a, b, c, d, e, rfl⟩ := five_symbols (valid w hw); simp only [t_three]) (.refl _)).1 fun _ _ => .inl rfl
  have cycle : Balanced words := balanced perms (turned ▸ List.perm_append_comm.trans (by rw [List.take_append_drop])) pushes
  have left : Balanced rest := by
    have := (split.map _).symm.trans (List.Perm.trans whole (split.map _))
    rw [List.map_append, List.map_append] at this
    exact (List.perm_append_left_iff _).1 ((List.Perm.append_right _ cycle).symm.trans this)
  have lengths := split.length_eq
  rw [List.length_append] at lengths
  rcases left.three_le fun w hw => valid w (split.mem_iff.2 (by simp [hw])) with rfl | _
  · rw [List.append_nil] at split
    have := rankin perms simple ne turned pushes fun w hw => split.mem_iff.1 (closed w (split.mem_iff.2 hw))
    rw [List.length_nil] at lengths; omega
  · omega

end Proofs.Bounds
