import Proofs.Pushes

/-!
The step of the earlier construction, in S_{m+2}. Its rounds hold every turn of each word `under a b c`, for the
words `c` of a copy of the smaller snake. The walk takes them in another order, so the lemmas compare counts.
-/
namespace Proofs.Earlier
variable {m n : Nat} {a b x : Int} {c r v w : Word} {s σ : List Int}

/-- The skeleton of a snake in S_m that meets Q1 and Q2, on any m symbols. -/
structure Tour (m : Nat) (s : List Int) : Prop where
  odd : ∀ i ∈ s, i % 2 = 1 ∧ 3 ≤ i ∧ i ≤ m
  ends : s.getLast? = some (m : Int)
  closes : ∀ w : Word, w.length = m → w.Nodup → run w s = w ∧ (walk w s).Nodup

def fromBelow (m : Nat) (k : Int) : List Int := (m + 3 - k) :: List.replicate (m + 1) (m + 2 : Nat)
def round (m : Nat) (σ : List Int) : List Int :=
  σ.flatMap (fromBelow m) ++ 3 :: 3 :: List.replicate m ((m + 2 : Nat) : Int)
def rounds (m : Nat) (σ : List Int) (count : Nat) : List Int := (List.replicate count (round m σ)).flatten

/-- Two top symbols, and `c` read from the bottom. -/
def under (a b : Int) (c : Word) : Word := a :: b :: c.reverse

def turns (n : Nat) (w : Word) : List Word := walk w (List.replicate n n)

/-- The turns by two places or more, which the walk takes before the word itself. -/
def lateTurns (m : Nat) (w : Word) : List Word := walk (t (m + 2) (t (m + 2) w)) (List.replicate m (m + 2 : Nat))

/-- The turn that starts with `a`. -/
def home (a : Int) (v : Word) : Word := v.drop (v.idxOf a) ++ v.take (v.idxOf a)

theorem turns_eq : turns (m + 2) w = w :: t (m + 2) w :: lateTurns m w := by
  simp only [turns, lateTurns, List.replicate_succ, walk, Int.toNat_natCast]

theorem run_around (size : w.length = m + 2) : run (t (m + 2) (t (m + 2) w)) (List.replicate m (m + 2 : Nat)) = w := by
  have := run_turn w [] [] (m + 2 : Nat) (by simp [size])
  simpa only [size, List.replicate_succ, run_cons, Int.toNat_natCast, List.nil_append, List.append_nil] using this

theorem walk_replicate (i : Int) (k : Nat) :
    walk w (List.replicate k i) = (List.range k).map fun j => run w (List.replicate j i) := by
  induction k with
  | zero => rfl
  | succ k ih => simp [List.replicate_succ', walk_append, walk, ih, List.range_succ]

theorem turns_spec (size : r.length + 1 = n) (top : a ∉ r) :
    (turns n (a :: r)).Nodup ∧ ∀ v ∈ turns n (a :: r), home a v = a :: r := by
  have each (j : Nat) (h : j < n) :
      (run (a :: r) (List.replicate j n)).idxOf a = j ∧ home a (run (a :: r) (List.replicate j n)) = a :: r := by
    obtain ⟨p, q, rfl, rfl⟩ : ∃ p q, r = p ++ q ∧ q.length = j :=
      ⟨r.take (r.length - j), r.drop (r.length - j), by simp, by simp; omega⟩
    have turned := run_turn q (a :: p) [] n (by simp at size ⊢; omega)
    have : a ∉ q := by grind
    simp only [List.append_nil, List.cons_append] at turned
    simp [turned, home, List.idxOf_append, this]
  rw [turns, walk_replicate]
  refine ⟨List.pairwise_map.2 (List.nodup_range.imp_of_mem fun hi hj ne e => ne ?_),
    List.forall_mem_map.2 fun j h => (each j (List.mem_range.1 h)).2⟩
  rw [← (each _ (List.mem_range.1 hi)).1, e, (each _ (List.mem_range.1 hj)).1]

theorem t_bottom (size : r.length + 1 = n) : t n (r ++ [x]) = x :: r := by
  simpa using t_append r [] x size.symm

/-- The first push of `fromBelow` gives the first turn of the word that t_k makes from below. -/
theorem t_under {k : Int} (size : c.length = m) (range : 1 ≤ k ∧ k ≤ m) :
    t (m + 3 - k).toNat (under a b c) = t (m + 2) (under a b (t k.toNat c)) := by
  obtain ⟨p, x, q, rfl, place⟩ := split_at (i := k.toNat) c (by omega) (by omega)
  simp only [List.length_append, List.length_cons] at size
  have one := t_append (i := (m + 3 - k).toNat) (a :: b :: q.reverse) p.reverse x (by simp; omega)
  have two := t_bottom (n := m + 2) (r := a :: b :: (q.reverse ++ p.reverse)) (x := x) (by simp; omega)
  rw [t_append _ _ _ place]
  simpa [under] using one.trans two.symm

theorem walk_perm (low : ∀ i ∈ s, 1 ≤ i) : (∀ v ∈ walk w s, v.Perm w) ∧ (run w s).Perm w := by
  induction s generalizing w with
  | nil => simp [walk]
  | cons i s ih =>
    have step := t_perm (i := i.toNat) (by have := low i (.head _); omega) w
    have rest := ih (w := t i.toNat w) fun j h => low j (.tail _ h)
    exact ⟨List.forall_mem_cons.2 ⟨.refl _, fun v h => (rest.1 v h).trans step⟩, rest.2.trans step⟩

def allTurns (m : Nat) (a b : Int) (words : List Word) : List Word := words.flatMap fun c => turns (m + 2) (under a b c)

theorem walk_below (size : c.length = m) (range : ∀ k ∈ σ, 1 ≤ k ∧ k ≤ m) :
    run (under a b c) (σ.flatMap (fromBelow m)) = under a b (run c σ) ∧ ∀ v,
      (walk (under a b c) (σ.flatMap (fromBelow m)) ++ under a b (run c σ) :: t (m + 2) (under a b c) ::
        lateTurns m (under a b c)).count v = (allTurns m a b (walk c σ ++ [run c σ])).count v := by
  induction σ generalizing c with
  | nil => simp [walk, allTurns, turns_eq]
  | cons k σ ih =>
    have here := range k (.head _)
    have next : (t k.toNat c).length = m := (t_length (by omega) c).trans size
    have ⟨ends, counts⟩ := ih next fun j h => range j (.tail _ h)
    have moved : run (under a b c) (fromBelow m k) = under a b (t k.toNat c) := by
      rw [fromBelow, run_cons, t_under size here, List.replicate_succ, run_cons]
      exact run_around (by simp [under, next])
    have passed : walk (under a b c) (fromBelow m k) =
        under a b c :: t (m + 2) (under a b (t k.toNat c)) :: lateTurns m (under a b (t k.toNat c)) := by
      rw [fromBelow, walk, t_under size here]; rfl
    refine ⟨by rw [List.flatMap_cons, run_append, moved, ends, run_cons], fun v => ?_⟩
    have := counts v
    simp only [List.flatMap_cons, walk_append, moved, passed, walk, run_cons, allTurns, List.cons_append, turns_eq,
      List.count_append, List.count_cons] at this ⊢
    omega

/-- A walk from `w` to `last` takes `words`, but the late turns of `last` in place of those of `w`. -/
def Takes (m : Nat) (w : Word) (s : List Int) (last : Word) (words : List Word) : Prop :=
  run w s = last ∧ ∀ v, (walk w s ++ lateTurns m w).count v = (words ++ lateTurns m last).count v

theorem Takes.append {u : Word} {one two : List Word} (h : Takes m w σ u one) (g : Takes m u s v two) :
    Takes m w (σ ++ s) v (one ++ two) := by
  refine ⟨by rw [run_append, h.1, g.1], fun z => ?_⟩
  have first := h.2 z; have second := g.2 z
  simp only [walk_append, h.1, List.count_append] at first second ⊢
  omega

/-- A round turns all but the first and the last symbol. In each of its words `b` follows `a`. -/
theorem round_takes (tour : Tour m (σ ++ [(m : Int)])) (size : r.length + 1 = m) (simple : (a :: b :: (r ++ [x])).Nodup) :
    ∃ words, Takes m (a :: b :: (r ++ [x])) (round m σ) (a :: (r ++ [b, x])) words ∧ words.Nodup ∧
      ∀ v ∈ words, (home a v)[1]? = some b := by
  have start : under a b (x :: r.reverse) = a :: b :: (r ++ [x]) := by simp [under]
  have cells : (x :: r.reverse).length = m := by simpa
  have range (k) (h : k ∈ σ ++ [(m : Int)]) : 1 ≤ k ∧ k ≤ m := by have := tour.odd k h; omega
  have ⟨closes, distinct⟩ := tour.closes _ cells (by grind)
  have ⟨ends, counts⟩ := walk_below (a := a) (b := b) cells fun k h => range k (List.mem_append_left _ h)
  have last : run (x :: r.reverse) σ = r.reverse ++ [x] := by
    have perm := (walk_perm (w := x :: r.reverse) fun k h => (range k (List.mem_append_left _ h)).1).2
    refine t_inj (i := m) (by omega) (by rw [perm.length_eq]; omega) (by simp; omega) ?_
    rw [t_bottom (by simpa)]; simpa using closes
  have each (c) (h : c ∈ walk (x :: r.reverse) (σ ++ [(m : Int)])) :=
    have perm := (walk_perm fun k h => (range k h).1).1 c h
    turns_spec (n := m + 2) (a := a) (r := b :: c.reverse) (by simp [perm.length_eq, size])
      (by have := perm.mem_iff (a := a); grind)
  have one : t 3 (under a b (r.reverse ++ [x])) = t (m + 2) (a :: b :: (r ++ [x])) := by
    have := t_bottom (n := m + 2) (r := a :: b :: r) (x := x) (by simpa)
    simp only [List.cons_append] at this
    rw [this]; simp [under, t]
  have two : t 3 (t 3 (under a b (r.reverse ++ [x]))) = t (m + 2) (t (m + 2) (a :: (r ++ [b, x]))) := by
    have first := t_bottom (n := m + 2) (r := a :: (r ++ [b])) (x := x) (by simpa)
    have second := t_bottom (n := m + 2) (r := x :: a :: r) (x := b) (by simpa)
    simp only [List.cons_append, List.append_assoc, List.nil_append] at first second
    rw [first, second]; simp [under, t]
  rw [start] at ends counts
  refine ⟨allTurns m a b (walk (x :: r.reverse) (σ ++ [(m : Int)])), ⟨?_, fun v => ?_⟩, ?_, ?_⟩
  · rw [round, run_append, ends, last, run_cons, run_cons]
    exact (congrArg (run · _) two).trans (run_around (by simp; omega))
  · have tail : walk (under a b (r.reverse ++ [x])) (3 :: 3 :: List.replicate m (m + 2 : Nat)) =
        under a b (r.reverse ++ [x]) :: t (m + 2) (a :: b :: (r ++ [x])) :: lateTurns m (a :: (r ++ [b, x])) := by
      rw [lateTurns, ← two, ← one]; rfl
    have := counts v
    rw [round, walk_append, ends, last, tail]
    simp only [walk_append, walk, last, List.count_append, List.count_cons] at this ⊢
    omega
  · refine List.pairwise_flatMap.2 ⟨fun c h => (each c h).1, distinct.imp_of_mem fun hc hd ne u hu v hv e => ne ?_⟩
    have same := ((each _ hc).2 u hu).symm.trans (e ▸ (each _ hd).2 v hv)
    exact List.reverse_inj.1 (List.cons.inj (List.cons.inj same).2).2
  · exact List.forall_mem_flatMap.2 fun c h v hv => by rw [(each c h).2 v hv]; rfl

theorem rounds_take (tour : Tour m (σ ++ [(m : Int)])) (p q : Word) (size : p.length + q.length = m)
    (simple : (a :: (p ++ q ++ [x])).Nodup) :
    ∃ words, Takes m (a :: (p ++ q ++ [x])) (rounds m σ p.length) (a :: (q ++ p ++ [x])) words ∧ words.Nodup ∧
      ∀ v ∈ words, ∃ b ∈ p, (home a v)[1]? = some b := by
  induction p generalizing q with
  | nil => exact ⟨[], by simp [Takes, rounds, walk]⟩
  | cons b p ih =>
    obtain ⟨one, first, distinct, follows⟩ := round_takes (r := p ++ q) tour (by simp at size ⊢; omega) simple
    obtain ⟨two, rest, apart, others⟩ := ih (q ++ [b]) (by simp at size ⊢; omega) (by grind)
    simp only [List.append_assoc, List.cons_append, List.nil_append] at first rest ⊢
    refine ⟨_, first.append rest, List.nodup_append.2 ⟨distinct, apart, fun u hu v hv e => ?_⟩, fun v h => ?_⟩
    · obtain ⟨d, mem, same⟩ := others v hv
      obtain rfl := Option.some.inj ((follows u hu).symm.trans (e ▸ same))
      grind
    · rcases List.mem_append.1 h with h | h
      · exact ⟨b, .head _, follows v h⟩
      · exact (others v h).imp fun _ g => ⟨.tail _ g.1, g.2⟩

theorem Tour.range (tour : Tour m s) : m % 2 = 1 ∧ 3 ≤ m := by
  have := tour.odd _ (List.mem_of_getLast? tour.ends); omega

theorem Tour.step (tour : Tour m s) :
    Tour (m + 2) (rounds m s.dropLast m) ∧ (rounds m s.dropLast m).length = (m + 2) * m * s.length := by
  have range := tour.range
  obtain ⟨σ, rfl⟩ := List.getLast?_eq_some_iff.1 tour.ends
  rw [List.dropLast_concat]
  refine ⟨⟨fun i h => ?_, ?_, fun w size simple => ?_⟩, ?_⟩
  · have odd (k) (h : k ∈ σ) := tour.odd k (List.mem_append_left _ h)
    obtain ⟨_, same, h⟩ := List.mem_flatten.1 h
    simp only [List.eq_of_mem_replicate same, round, fromBelow, List.mem_append, List.mem_flatMap, List.mem_cons,
      List.mem_replicate] at h
    rcases h with ⟨k, mem, h⟩ | h
    · have := odd k mem; omega
    · omega
  · obtain ⟨k, rfl⟩ : ∃ k, m = k + 1 := ⟨m - 1, by omega⟩
    have : (round (k + 1) σ).getLast? = some ((k + 1 + 2 : Nat) : Int) := by
      simp only [round, List.replicate_succ', ← List.cons_append, ← List.append_assoc, List.getLast?_concat]
    simp only [rounds, List.replicate_succ' (n := k), List.flatten_concat, List.getLast?_append, this, Option.some_or]
  · obtain ⟨w, x, rfl, front⟩ := split_last w size
    obtain ⟨a, p, rfl⟩ := List.exists_cons_of_length_eq_add_one front
    obtain rfl : p.length = m := by simpa using front
    obtain ⟨words, ⟨closes, counts⟩, distinct, _⟩ := rounds_take (a := a) (x := x) tour p [] rfl (by simpa using simple)
    simp only [List.append_nil, List.nil_append, List.count_append, Nat.add_right_cancel_iff] at closes counts
    exact ⟨closes, (List.perm_iff_count.2 counts).symm.nodup distinct⟩
  · have : (σ.flatMap (fromBelow m)).length = (m + 2) * σ.length := by
      simp [fromBelow, List.map_const', Nat.mul_comm]
    simp [rounds, round, this, -List.length_flatMap]; grind

end Proofs.Earlier
