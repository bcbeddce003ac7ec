import Proofs.Counting

/-! The closed sums: how many pushes a descent takes, and how that passes from one block to the next. -/
namespace Proofs.LinfRank
variable {n k : Nat}

def bound (n : Nat) : Nat := factorial n / 2 ^ (n / 2)
def triangle (c : Nat) : Nat := c * (c + 1) / 2
def weight (n k : Nat) : Nat := bound n / bound (n - k + 1 - k % 2)

/-- The pushes for the last `c` places of a descent. -/
def descent (n k c : Nat) : Int := weight n k * (if k % 2 = 1 then c else triangle c : Nat) - (n - 1) * c

theorem triangle_succ (c : Nat) : triangle (c + 1) = triangle c + (c + 1) := by
  have : (c + 1) * (c + 1 + 1) = c * (c + 1) + 2 * (c + 1) := by grind
  unfold triangle; omega

theorem le_triangle (c : Nat) : c ≤ triangle c := by
  cases c with
  | zero => omega
  | succ c => rw [triangle_succ]; omega

theorem twice_triangle (c : Nat) : 2 * triangle c = c * (c + 1) := by
  induction c with
  | zero => rfl
  | succ c ih => rw [triangle_succ]; grind

theorem bound_mul (h : Nat) : factorial (2 * h) = bound (2 * h) * 2 ^ h := by
  have : 2 ^ h ∣ factorial (2 * h) := by
    induction h with
    | zero => decide
    | succ h ih =>
      rw [show 2 * (h + 1) = 2 * h + 1 + 1 by omega, factorial_succ, factorial_succ, Nat.pow_succ]
      exact Nat.mul_dvd_mul (Nat.dvd_mul_right_of_dvd ih _) (by omega)
  rw [bound, show 2 * h / 2 = h by omega, Nat.div_mul_cancel this]

theorem bound_odd (even : k % 2 = 0) : bound (k + 1) = bound k * (k + 1) := by
  obtain ⟨h, rfl⟩ : ∃ h, k = 2 * h := ⟨k / 2, by omega⟩
  rw [bound, factorial_succ, bound_mul, show (2 * h + 1) / 2 = h by omega]
  exact Nat.div_eq_of_eq_mul_left (Nat.two_pow_pos _) (by ac_rfl)

theorem bound_even (even : k % 2 = 0) : bound (k + 2) = bound k * triangle (k + 1) := by
  obtain ⟨h, rfl⟩ : ∃ h, k = 2 * h := ⟨k / 2, by omega⟩
  rw [bound, factorial_succ, factorial_succ, bound_mul, show (2 * h + 2) / 2 = h + 1 by omega, Nat.mul_assoc,
    ← twice_triangle]
  exact Nat.div_eq_of_eq_mul_left (Nat.two_pow_pos _) (by rw [Nat.pow_succ]; ac_rfl)

theorem bound_pos : ∀ k, 0 < bound k
  | 0 | 1 => by decide
  | k + 2 => by
    by_cases even : k % 2 = 0
    · rw [bound_even even]; exact Nat.mul_pos (bound_pos k) (by have := le_triangle (k + 1); omega)
    · rw [bound_odd (by omega)]; exact Nat.mul_pos (bound_pos (k + 1)) (by omega)

theorem weight_even (odd : n % 2 = 1) (ok : k % 2 = 1) (lt : k < n) : weight n (k + 1) = weight n k := by
  unfold weight; congr 2; omega

theorem weight_mul (odd : n % 2 = 1) (low : 1 ≤ k) (high : k ≤ n) :
    weight n k * bound (n - k + 1 - k % 2) = bound n := by
  refine Nat.div_mul_cancel ?_
  have all (m : Nat) (even : m % 2 = 0) (h : Nat) : bound m ∣ bound (m + 2 * h) := by
    induction h with
    | zero => exact Nat.dvd_refl _
    | succ h ih => rw [Nat.mul_succ, ← Nat.add_assoc, bound_even (by omega)]; exact Nat.dvd_mul_right_of_dvd ih _
  have := Nat.dvd_mul_right_of_dvd (all (n - k + 1 - k % 2) (by omega) ((k - 1) / 2)) (n - k + 1 - k % 2 + 2 * ((k - 1) / 2) + 1)
  rwa [← bound_odd (by omega), show n - k + 1 - k % 2 + 2 * ((k - 1) / 2) + 1 = n by omega] at this

theorem weight_one (odd : n % 2 = 1) : weight n 1 = n := by
  obtain ⟨m, rfl⟩ : ∃ m, n = m + 1 := ⟨n - 1, by omega⟩
  rw [weight, bound_odd (k := m) (by omega)]
  exact Nat.mul_div_cancel_left _ (bound_pos m)

theorem weight_odd (odd : n % 2 = 1) (even : k % 2 = 0) (low : 1 ≤ k) (high : k < n) :
    weight n (k + 1) = weight n k * triangle (n - k) := by
  have one := weight_mul odd low (Nat.le_of_lt high)
  have two := weight_mul (k := k + 1) odd (by omega) high
  rw [show n - k + 1 - k % 2 = n - k - 1 + 2 by omega, bound_even (by omega), show n - k - 1 + 1 = n - k by omega] at one
  rw [show n - (k + 1) + 1 - (k + 1) % 2 = n - k - 1 by omega, ← one] at two
  exact Nat.eq_of_mul_eq_mul_right (bound_pos (n - k - 1)) (by rw [two]; ac_rfl)

theorem le_weight (odd : n % 2 = 1) (low : 1 ≤ k) (high : k < n) : n ≤ weight n k := by
  induction k with
  | zero => omega
  | succ k ih =>
    by_cases zero : k = 0
    · rw [zero, weight_one odd]; omega
    have ih := ih (by omega) (by omega)
    by_cases even : k % 2 = 0
    · rw [weight_odd odd even (by omega) (by omega)]
      exact Nat.le_trans ih (Nat.le_mul_of_pos_right _ (by have := le_triangle (n - k); omega))
    · rwa [weight_even odd (by omega) (by omega)]

@[simp] theorem descent_zero : descent n k 0 = 0 := by simp [descent, triangle]

theorem le_descent (odd : n % 2 = 1) (low : 1 ≤ k) (high : k < n) (c : Nat) : c ≤ descent n k c := by
  have : n * c ≤ weight n k * (if k % 2 = 1 then c else triangle c) :=
    Nat.mul_le_mul (le_weight odd low high) (by have := le_triangle c; split <;> omega)
  have := Int.ofNat_le.2 this
  simp only [Int.natCast_mul] at this
  rw [descent, Int.sub_mul]; omega

theorem descent_one (odd : n % 2 = 1) (c : Nat) : descent n 1 c = c := by
  simp [descent, weight_one odd, Int.sub_mul]; omega

/-- One place of a block takes as long as the whole descent and ascent of the next smaller block. -/
theorem descent_succ (odd : n % 2 = 1) (low : 1 ≤ k) (high : k < n) {c d : Nat}
    (places : k % 2 = 1 ∧ d = c ∨ k % 2 = 0 ∧ k + d + 1 = n) :
    descent n (k + 1) (c + 1) - descent n (k + 1) c = descent n k (d + 1) + (n - 1) * d := by
  obtain ⟨ok, rfl⟩ | ⟨even, e⟩ := places
  · simp only [descent, weight_even odd ok high, ok, show (k + 1) % 2 = 0 by omega, triangle_succ]; grind
  · simp only [descent, weight_odd odd even low high, even, show (k + 1) % 2 = 1 by omega, show n - k = d + 1 by omega]
    grind

theorem descent_top (odd : n % 2 = 1) (top : k + 1 = n) (low : 1 ≤ k) : descent n k 1 + (n - 1) = bound n := by
  have := weight_mul odd low (by omega)
  rw [show n - k + 1 - k % 2 = 2 by omega, show bound 2 = 1 by decide] at this
  simp [descent, triangle]; omega

end Proofs.LinfRank
