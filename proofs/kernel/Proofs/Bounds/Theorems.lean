import Spec.Bounds
import Proofs.Bounds.EvenCells
import Proofs.Bounds.Four
import Proofs.Bounds.Five
import Proofs.Meaning.Sizes

/-! What the bounds of spec/sizes.py and spec/bounds.py return, and that they hold. -/
namespace Proofs.Bounds
open Py

theorem mixed_bound_eq (n : Nat) : Spec.mixed_bound n = some (half n - (n - 2) : Int) := by
  simp [Spec.mixed_bound, half_bound_eq, half]

theorem even_cells_bound_eq (n : Nat) : Spec.even_cells_bound n = some (half n - n * (n - 4) / 2 : Int) := by
  simp [Spec.even_cells_bound, half_bound_eq, half]

def cited (n : Nat) : Int := (half n * (n - 1) - (n / 2 - 1) * (n / 2 - 2) / 2) / (n - 1)

theorem even_push_bound_eq {n : Nat} (two : 2 ≤ n) : Spec.even_push_bound n = some (cited n) := by
  simp [Spec.even_push_bound, half_bound_eq, half, cited, div_pos _ (n - 1) (by omega)]

theorem le_cited {n size : Nat} (two : 2 ≤ n) (le : size + (n - 2) ≤ half n) : size ≤ cited n := by
  rw [cited, Int.le_ediv_iff_mul_le (by omega)]
  have whole := Int.mul_le_mul_of_nonneg_right (show size + (n - 2 : Int) ≤ half n by omega) (show (0 : Int) ≤ n - 1 by omega)
  have some : (0 : Int) ≤ (n - 2) * (n - 1) := Int.mul_nonneg (by omega) (by omega)
  have pairs : (n / 2 - 1 : Int) * (n / 2 - 2) ≤ (n - 2) * (n - 1) := by
    by_cases small : (n / 2 - 1 : Int) = 0
    · rwa [small, Int.zero_mul]
    · exact Int.mul_le_mul (by omega) (by omega) (by omega) (by omega)
  rw [Int.add_mul] at whole; omega

theorem le_half {n : Nat} {words : List Word} (snake : IsSnake n words) : words.length ≤ half n := by
  have := snake.bound; unfold half; omega

theorem mixed_bound (n : Nat) : ∃ most, Spec.mixed_bound n = some most ∧ most = (factorial n / 2 : Nat) - (n - 2 : Int) ∧
    ∀ words : List Word, (∀ w ∈ words, IsPerm n w) → words.Pairwise (KendallAtLeast 2) →
      (∃ w ∈ words, IsEven w) → (∃ w ∈ words, ¬ IsEven w) → words.length ≤ most := by
  refine ⟨_, mixed_bound_eq n, rfl, fun words perms far ⟨v, hv, even⟩ ⟨w, hw, odd⟩ => ?_⟩
  rw [isEven_iff (perms _ ‹_›)] at even odd
  have apart : ∀ a ∈ words, ∀ b ∈ words, ¬ Adjacent a b := fun a ha b hb =>
    List.Pairwise.forall_of_forall_of_flip (R := fun a b => ¬ Adjacent a b)
      (fun a ha near => by have := near.parity (perms a ha).nodup; omega) (far.imp fun h => (kendall_two.1 h).2)
      (far.imp fun h => mt Adjacent.symm (kendall_two.1 h).2) ha hb
  have := mixed_words perms (far.imp fun h => (kendall_two.1 h).1) apart hv hw (by omega)
  omega

theorem even_push_bound (n : Nat) (two : 2 ≤ n) : ∃ most, Spec.even_push_bound n = some most ∧
    most = ((factorial n / 2 : Nat) * (n - 1) - (n / 2 - 1) * (n / 2 - 2) / 2 : Int) / (n - 1) ∧
    ∀ words, IsSnake n words → ¬ Q1 n words → words.length ≤ most :=
  ⟨_, even_push_bound_eq two, rfl, fun _ snake even => le_cited two ((odd_or_short snake).resolve_left even)⟩

theorem upper_bound (n : Nat) (two : 2 ≤ n) : ∃ most, Spec.upper_bound n = some most ∧
    (if n % 2 = 1 then Spec.half_bound n else Spec.even_push_bound n) = some most ∧
    ∀ words, IsSnake n words → words.length ≤ most := by
  by_cases odd : n % 2 = 1
  · exact ⟨half n, by simp [Spec.upper_bound, show (n : Int) % 2 = 1 by omega, half_bound_eq, half],
      by rw [if_pos odd, half_bound_eq, half], fun _ snake => Int.ofNat_le.2 (le_half snake)⟩
  · exact ⟨cited n, by simp [Spec.upper_bound, show (n : Int) % 2 = 0 by omega, even_push_bound_eq two],
      by rw [if_neg odd, even_push_bound_eq two], fun _ snake => le_cited two (even_cells_mixed (by omega) snake)⟩

theorem even_cells_bound (n : Nat) (even : n % 2 = 0) (eight : 8 ≤ n) : ∃ most, Spec.even_cells_bound n = some most ∧
    most = (factorial n / 2 : Nat) - (n * (n - 4) / 2 : Int) ∧ ∀ words, IsSnake n words → words.length ≤ most := by
  refine ⟨_, even_cells_bound_eq n, rfl, fun words snake => ?_⟩
  have := even_cells even eight snake
  have : (n * (n - 4) : Int) = (n * (n - 4) : Nat) := by rw [Int.natCast_mul, Int.natCast_sub (by omega)]; rfl
  omega

theorem proved_bound (n : Nat) : ∃ most, Spec.proved_bound n = some most ∧
    most = (if n = 4 then 8 else if n = 5 then 57 else
      (factorial n / 2 : Nat) - (if n % 2 = 1 then 0 else if n < 8 then n - 2 else n * (n - 4) / 2 : Int)) ∧
    ∀ words, IsSnake n words → words.length ≤ most := by
  by_cases is_four : n = 4
  · subst n; exact ⟨8, rfl, rfl, fun _ snake => Int.ofNat_le.2 (four snake)⟩
  by_cases is_five : n = 5
  · subst n; exact ⟨57, rfl, rfl, fun _ snake => Int.ofNat_le.2 (five snake)⟩
  have ne : (n : Int) ≠ 4 ∧ (n : Int) ≠ 5 := by omega
  rw [if_neg is_four, if_neg is_five]
  by_cases odd : n % 2 = 1
  · exact ⟨half n, by simp [Spec.proved_bound, ne, show (n : Int) % 2 = 1 by omega, half_bound_eq, half],
      by rw [if_pos odd, Int.sub_zero, half], fun _ snake => Int.ofNat_le.2 (le_half snake)⟩
  have even : (n : Int) % 2 = 0 := by omega
  rw [if_neg odd]
  by_cases small : n < 8
  · refine ⟨half n - (n - 2), by simp [Spec.proved_bound, ne, even, show ¬ (8 : Int) ≤ n by omega, mixed_bound_eq],
      by rw [if_pos small, half], fun _ snake => ?_⟩
    have := even_cells_mixed (by omega) snake; omega
  · obtain ⟨most, e, value, le⟩ := even_cells_bound n (by omega) (by omega)
    exact ⟨most, by simp [Spec.proved_bound, ne, even, show (8 : Int) ≤ n by omega, e], by rwa [if_neg small], le⟩

end Proofs.Bounds
