import Proofs.Scan.Machine
import Proofs.Parity

/-! The digits of a word, what a swap does to them, and their rank, which is one to one. -/
namespace Proofs
variable {n k : Nat} {v w seen : Word} {x y : Int} {ds es : List Int}

/-- For each symbol, how many before it are larger. -/
def digitsAfter (seen : Word) : Word → List Int
  | [] => []
  | x :: w => (seen.countP (x < ·) : Int) :: digitsAfter (seen ++ [x]) w

def digitsOf (w : Word) : List Int := digitsAfter [] w

@[simp] theorem length_digitsAfter : (digitsAfter seen w).length = w.length := by
  induction w generalizing seen <;> simp_all [digitsAfter]

@[simp] theorem length_digitsOf : (digitsOf w).length = w.length := length_digitsAfter

theorem digitsAfter_append : digitsAfter seen (v ++ w) = digitsAfter seen v ++ digitsAfter (seen ++ v) w := by
  induction v generalizing seen <;> simp_all [digitsAfter]

theorem digitsAfter_perm {other : Word} (h : seen.Perm other) : digitsAfter seen w = digitsAfter other w := by
  induction w generalizing seen other with
  | nil => rfl
  | cons x w ih => rw [digitsAfter, digitsAfter, h.countP_eq, ih (h.append_right [x])]

theorem digit_range (w : Word) (k : Int) (low : 0 ≤ k) : 0 ≤ entry (digitsOf w) k ∧ entry (digitsOf w) k ≤ k := by
  by_cases high : k < w.length
  · obtain ⟨p, x, q, rfl, size⟩ := split_at (i := k.toNat + 1) w (by omega) (by omega)
    obtain rfl : k = p.length := by omega
    simp [digitsOf, digitsAfter_append, digitsAfter, entry, List.countP_le_length]
  · rw [entry, if_pos low, List.getElem?_eq_none (by simp; omega)]; exact ⟨Int.le_refl _, low⟩

theorem digits_identity : digitsOf (identity n) = List.replicate n 0 := by
  induction n with
  | zero => rfl
  | succ n ih =>
    rw [digitsOf] at ih
    simp [digitsOf, identity_succ, digitsAfter_append, ih, digitsAfter, List.replicate_succ']; omega

theorem larger_mono (p : Word) (h : x ≤ y) : p.countP (y < ·) ≤ p.countP (x < ·) :=
  List.countP_mono_left (by grind)

/-- The last digit counts all larger symbols, so it tells the last symbol. -/
theorem digits_inj (perm : v.Perm w) (e : digitsOf v = digitsOf w) : v = w := by
  generalize size : v.length = n
  induction n generalizing v w with
  | zero => obtain rfl := List.eq_nil_of_length_eq_zero size; exact perm.nil_eq
  | succ n ih =>
    obtain ⟨q, y, rfl, -⟩ := split_last w (perm.length_eq ▸ size)
    obtain ⟨p, x, rfl, shorter⟩ := split_last v size
    simp only [digitsOf, digitsAfter_append, digitsAfter, List.append_singleton_inj, List.nil_append] at e
    obtain rfl : x = y := by
      have := perm.countP_eq (x < ·); have := perm.countP_eq (y < ·)
      have := perm.countP_eq (x ≤ ·); have := perm.countP_eq (y ≤ ·)
      have : x < y → q.countP (y ≤ ·) ≤ q.countP (x < ·) := fun _ => List.countP_mono_left (by grind)
      have := larger_mono q (x := x) (y := y); have := larger_mono p (x := y) (y := x)
      simp only [List.countP_append, List.countP_singleton] at *; grind
    rw [ih ((List.perm_append_right_iff _).1 perm) e.1 shorter]

/-! ### Swaps -/

/-- The symbols at places k and k + 1 change places. -/
def swapAt (k : Nat) (w : Word) : Word := w.take k ++ t 2 (w.drop k)

theorem swapAt_append (p q : Word) : swapAt p.length (p ++ x :: y :: q) = p ++ y :: x :: q := by simp [swapAt, t]

theorem split_pair (h : k + 1 < w.length) : ∃ p x y q, w = p ++ x :: y :: q ∧ k = p.length :=
  ⟨w.take k, w[k], w[k + 1], w.drop (k + 1 + 1), by simp, by simp; omega⟩

theorem adjacent_iff_swapAt : Adjacent v w ↔ ∃ k, k + 1 < v.length ∧ w = swapAt k v := by
  constructor
  · rintro ⟨p, x, y, q, rfl, rfl⟩; exact ⟨p.length, by simp, (swapAt_append p q).symm⟩
  · rintro ⟨k, h, rfl⟩
    obtain ⟨p, x, y, q, rfl, rfl⟩ := split_pair h
    exact ⟨p, x, y, q, rfl, swapAt_append p q⟩

theorem IsPerm.swapAt (h : IsPerm n w) (k : Nat) : IsPerm n (swapAt k w) :=
  h.of_perm (by simpa [Proofs.swapAt] using (t_perm (i := 2) (by omega) (w.drop k)).append_left (w.take k))

/-- A push is a swap and then a shorter push. -/
theorem t_swapAt (h : k + 1 < w.length) : t (k + 1) (swapAt k w) = t (k + 2) w := by
  obtain ⟨p, x, y, q, rfl, rfl⟩ := split_pair h
  rw [swapAt_append, t_append _ _ _ rfl]
  simpa using (t_append (i := p.length + 2) (p ++ [x]) q y (by simp)).symm

theorem digits_swapAt (simple : w.Nodup) (h : k + 1 < w.length) :
    let upper := entry (digitsOf w) k; let lower := entry (digitsOf w) (k + 1); let falls := if upper < lower then 1 else 0
    digitsOf (swapAt k w) = put (put (digitsOf w) k (lower - falls)) (k + 1) (upper + 1 - falls) := by
  obtain ⟨p, x, y, q, rfl, rfl⟩ := split_pair h
  have ne : x ≠ y := by grind
  have rest := digitsAfter_perm (w := q) ((List.Perm.swap x y []).append_left p)
  have := larger_mono p (x := x) (y := y); have := larger_mono p (x := y) (y := x)
  simp [swapAt_append, digitsOf, digitsAfter_append, digitsAfter, entry, put, rest, List.countP_cons,
    show (0 : Int) ≤ p.length + 1 by omega]
  grind

/-! ### Ranks -/

theorem factorial_step : factorial (k + 1) = factorial k * (k + 1) := by simp [factorial, List.range_succ]

/-- The first k digits, each times its weight. -/
def weigh (ds : List Int) : Nat → Int
  | 0 => 0
  | k + 1 => weigh ds k + entry ds k * factorial k

def rankOf (w : Word) : Int := weigh (digitsOf w) w.length

theorem weigh_put (h : k < ds.length) :
    weigh (put ds k x) n = weigh ds n + if k < n then (x - entry ds k) * factorial k else 0 := by
  induction n <;> grind [weigh]

theorem weigh_range (w : Word) (k : Nat) : 0 ≤ weigh (digitsOf w) k ∧ weigh (digitsOf w) k < factorial k := by
  induction k with
  | zero => simp [weigh, factorial]
  | succ k ih =>
    have ⟨low, high⟩ := digit_range w k (by omega)
    have := Int.mul_nonneg low (Int.natCast_nonneg (factorial k))
    have := Int.mul_le_mul_of_nonneg_right high (Int.natCast_nonneg (factorial k))
    grind [weigh, factorial_step]

theorem weigh_inj (e : weigh (digitsOf v) n = weigh (digitsOf w) n) : ∀ k < n, entry (digitsOf v) k = entry (digitsOf w) k := by
  induction n with
  | zero => simp
  | succ n ih =>
    have top (w : Word) : weigh (digitsOf w) (n + 1) / factorial n = entry (digitsOf w) n := by
      have := weigh_range w n
      rw [weigh, Int.add_mul_ediv_right _ _ (by omega), Int.ediv_eq_zero_of_lt this.1 this.2, Int.zero_add]
    have last : entry (digitsOf v) n = entry (digitsOf w) n := by rw [← top, e, top]
    exact Nat.forall_lt_succ_right.2 ⟨ih (by rw [weigh, weigh, last] at e; omega), last⟩

theorem rank_inj (hv : IsPerm n v) (hw : IsPerm n w) : rankOf v = rankOf w ↔ v = w := by
  refine ⟨fun e => digits_inj (hv.perm hw) ?_, congrArg _⟩
  rw [rankOf, rankOf, hv.length, hw.length] at e
  refine List.ext_getElem (by simp [hv.length, hw.length]) fun k one other => ?_
  rw [← entry_nat, ← entry_nat, weigh_inj e k (by simpa [hv.length] using one)]

theorem rank_range (h : IsPerm n w) : 0 ≤ rankOf w ∧ rankOf w < factorial n := h.length ▸ weigh_range w _

theorem rank_identity : rankOf (identity n) = 0 := by
  rw [rankOf, digits_identity]
  induction (identity n).length <;> simp_all [weigh]

theorem rank_swapAt (perm : IsPerm n w) (h : k + 1 < n) :
    let upper := entry (digitsOf w) k; let lower := entry (digitsOf w) (k + 1); let falls := if upper < lower then 1 else 0
    rankOf (swapAt k w) = rankOf w + (lower - falls - upper) * factorial k + (upper + 1 - falls - lower) * factorial (k + 1) := by
  have size := perm.length
  intro upper lower falls
  rw [rankOf, rankOf, (perm.swapAt k).length, digits_swapAt perm.nodup (by omega), size, ← Int.natCast_succ,
    weigh_put (by simp; omega), weigh_put (by simp; omega), if_pos h, if_pos (by omega), entry_put, if_neg (c := _ ∧ _) (by omega)]
  rfl

end Proofs
