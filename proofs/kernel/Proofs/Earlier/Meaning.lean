import Spec.Earlier
import Spec.Sizes
import Proofs.Python
import Proofs.Earlier.Rounds

/-! What the functions of spec/earlier.py return, and the size formula. -/
namespace Proofs.Earlier
open Py

/-- The skeleton in S_{3+2k}, and its length. -/
def skeleton : Nat → List Int
  | 0 => [3, 3, 3]
  | k + 1 => rounds (3 + 2 * k) (skeleton k).dropLast (3 + 2 * k)

def size : Nat → Nat
  | 0 => 3
  | k + 1 => (3 + 2 * k + 2) * (3 + 2 * k) * size k

theorem from_below_eq (k : Int) (m : Nat) : Spec.from_below k (m + 2) = some (fromBelow m k) := by
  simp [Spec.from_below, fromBelow]; omega

theorem earlier_step_eq (s : List Int) (m : Nat) : Spec.earlier_step s (m + 2) = some (rounds m s.dropLast m) := by
  simp [Spec.earlier_step, from_below_eq, slice_to_end, rounds, round, List.dropLast_eq_take]

theorem count_steps (k : Nat) : ((((3 + 2 * k : Nat) : Int) + 1 - 5 + 1) / 2).toNat = k := by omega

theorem earlier_skeleton_eq (k : Nat) : Spec.earlier_skeleton (3 + 2 * k : Nat) = some (skeleton k) := by
  simp only [Spec.earlier_skeleton, plus_int, range_by_two, count_steps, Option.bind_eq_bind, Option.bind_some]
  obtain ⟨s, value, rfl⟩ := loop_range (fun j s => s = skeleton j) k (fun j : Nat => (5 + 2 * j : Int)) _ Spec.earlier_step rfl
    fun j _ s same => ⟨_, by rw [same, show (5 + 2 * j : Int) = (3 + 2 * j : Nat) + 2 by omega, earlier_step_eq]; rfl, rfl⟩
  simpa [skeleton] using value

theorem earlier_growth_eq (n : Int) : Spec.earlier_growth n = some (n * (n - 2)) := rfl

theorem earlier_size_eq (k : Nat) : Spec.earlier_size (3 + 2 * k : Nat) = some (size k : Int) := by
  have scale (l : List Int) (c : Int) : l.foldr (· * ·) c = l.foldr (· * ·) 1 * c := by
    induction l <;> simp_all [Int.mul_assoc]
  simp only [Spec.earlier_size, plus_int, range_by_two, count_steps]
  simp [earlier_growth_eq]
  induction k with
  | zero => rfl
  | succ k ih =>
    simp only [List.range_succ, List.map_append, List.foldr_append, size]
    rw [scale, Int.natCast_mul, ← ih]; simp; grind

end Proofs.Earlier
