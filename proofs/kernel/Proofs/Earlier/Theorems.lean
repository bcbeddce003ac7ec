import Proofs.Earlier.Meaning
import Proofs.FirstWord
import Proofs.Limit

/-! The earlier construction is a snake, shorter than the recursive one, and its share of n! tends to 0. -/
namespace Proofs.Earlier
variable {m : Nat} {s : List Int} {words : List Word}

theorem tour_of_code (gray : IsGrayCode m words) (q1 : Q1 m words) (q2 : Q2 m words) : Tour m (skeletonOf words) :=
  ⟨fun i h => by have := gray.range i h; have := gray.q1.2 q1 i h; omega, gray.q2.2 q2, fun _ size simple =>
    have ⟨_, listed, closes, distinct, _⟩ := gray.renamed size simple
    ⟨closes, listed ▸ distinct⟩⟩

theorem Tour.snake (tour : Tour m s) :
    ∃ words, Spec.walk (identity m) s = some words ∧ IsSnake m words ∧ Q1 m words ∧ Q2 m words ∧ words.length = s.length := by
  have ⟨closes, distinct⟩ := tour.closes (identity m) length_identity nodup_identity
  have range := tour.range
  have value := walk_eq (s := s) (identity m) fun i h => by have := tour.odd i h; omega
  obtain ⟨σ, rfl⟩ := List.getLast?_eq_some_iff.1 tour.ends
  have head : (walk (identity m) (σ ++ [(m : Int)])).head? = some (identity m) := by cases σ <;> rfl
  have listed : walk (identity m) (σ ++ [(m : Int)]) = walk (identity m) σ ++ [run (identity m) σ] := walk_append
  have back : t m (run (identity m) σ) = identity m := by simpa using closes
  have path := path_walk (fun i h => tour.odd i (List.mem_append_left _ h)) ⟨m, by omega, back.symm⟩
  have cycle := listed ▸ cycle_snoc.2 ⟨path, listed ▸ distinct⟩
  have ⟨snake, q1⟩ := cycle.isSnake (List.mem_of_head? head) isPerm_identity
  exact ⟨_, value, snake, q1, by rw [Q2, head, listed]; simp [back], length_walk⟩

theorem earlier_step (m : Nat) (small : List Word) (snake : IsSnake m small) (q : Q1 m small ∧ Q2 m small) :
    ∃ skeleton pushes words, Spec.skeleton_of small = some skeleton ∧ Spec.earlier_step skeleton (m + 2) = some pushes ∧
      Spec.walk (identity (m + 2)) pushes = some words ∧ IsSnake (m + 2) words ∧ (Q1 (m + 2) words ∧ Q2 (m + 2) words) ∧
      words.length = (m + 2) * m * small.length := by
  have ⟨tour, length⟩ := (tour_of_code snake.1 q.1 q.2).step
  obtain ⟨words, value, longer, q1, q2, same⟩ := tour.snake
  refine ⟨_, _, words, skeleton_of_eq snake.1, earlier_step_eq .., value, longer, ⟨q1, q2⟩, ?_⟩
  rw [same, length, ← length_walk (w := small.head snake.1.1), (snake.1.walk (List.head?_eq_some_head _)).1]

theorem skeleton_tour (k : Nat) : Tour (3 + 2 * k) (skeleton k) ∧ (skeleton k).length = size k := by
  induction k with
  | zero =>
    have pushes : skeletonOf Spec.C3 = skeleton 0 := by decide +kernel
    exact ⟨pushes ▸ tour_of_code c3.1.1 c3.2.1 c3.2.2.1, rfl⟩
  | succ k ih => exact ⟨ih.1.step.1, by rw [size, ← ih.2]; exact ih.1.step.2⟩

theorem snake_of_size (k : Nat) :
    ∃ words, Spec.earlier_snake (3 + 2 * k : Nat) = some words ∧ IsSnake (3 + 2 * k) words ∧ words.length = size k := by
  obtain ⟨words, value, snake, _, _, length⟩ := (skeleton_tour k).1.snake
  refine ⟨words, ?_, snake, length.trans (skeleton_tour k).2⟩
  simp only [Spec.earlier_snake, identity_eq, earlier_skeleton_eq, Int.toNat_natCast, Option.bind_eq_bind, Option.bind_some, value]

theorem earlier_snake (k : Nat) :
    ∃ words, Spec.earlier_snake (3 + 2 * k : Nat) = some words ∧ IsSnake (3 + 2 * k) words ∧
      words.length = (List.range k).foldl (fun M j => (2 * j + 5) * (2 * j + 3) * M) 3 ∧
      Spec.earlier_size (3 + 2 * k : Nat) = some (words.length : Int) := by
  obtain ⟨words, value, snake, length⟩ := snake_of_size k
  refine ⟨words, value, snake, length.trans ?_, length ▸ earlier_size_eq k⟩
  clear value snake length
  induction k with
  | zero => rfl
  | succ k ih => rw [List.range_succ, List.foldl_append, ← ih, size]; simp; grind

theorem size_lt (k : Nat) : 0 < size k ∧ size k ≤ grownSize 3 3 k ∧ (1 ≤ k → size k < grownSize 3 3 k) := by
  induction k with
  | zero => decide
  | succ k ih =>
    have factor : (3 + 2 * k + 2) * (3 + 2 * k) < (3 + 2 * k + 2) * (3 + 2 * k + 1) - 1 := by rw [Nat.mul_succ]; omega
    have : size (k + 1) < grownSize 3 3 (k + 1) :=
      grownSize_succ .. ▸ Nat.mul_lt_mul_of_lt_of_le factor ih.2.1 (by omega)
    exact ⟨Nat.mul_pos (Nat.mul_pos (by omega) (by omega)) ih.1, by omega, fun _ => this⟩

theorem earlier_is_shorter (n : Nat) (range : n % 2 = 1 ∧ 5 ≤ n) :
    ∃ earlier later, Spec.earlier_snake n = some earlier ∧ Spec.recursive_snake n Spec.C3 = some later ∧
      earlier.length < later.length := by
  obtain ⟨k, rfl⟩ : ∃ k, n = 3 + 2 * k := ⟨(n - 3) / 2, by omega⟩
  obtain ⟨earlier, one, _, short⟩ := snake_of_size k
  obtain ⟨later, two, _, _, long, _⟩ := theorem_8 3 k _ rfl c3.1 c3.2
  exact ⟨earlier, later, one, two, by rw [short, long]; exact (size_lt k).2.2 (by omega)⟩

/-- The share is at most 1/√n, since a step to S_n multiplies it by (n - 2)/(n - 1). -/
theorem size_squared (k : Nat) : size k * size k * (3 + 2 * k) ≤ factorial (3 + 2 * k) * factorial (3 + 2 * k) := by
  induction k with
  | zero => decide
  | succ k ih =>
    rw [size, show 3 + 2 * (k + 1) = 3 + 2 * k + 1 + 1 by omega, factorial_succ, factorial_succ]
    generalize 3 + 2 * k = m at ih ⊢
    have := Nat.mul_le_mul_left ((m + 2) * (m + 2)) (Nat.mul_le_mul ih (show m * (m + 2) ≤ (m + 1) * (m + 1) by grind))
    exact Nat.le_trans (Nat.le_of_eq (by grind)) (Nat.le_trans this (Nat.le_of_eq (by grind)))

theorem size_small {c k : Nat} (large : c * c ≤ k) : size k * c < factorial (3 + 2 * k) := by
  have pos := (size_lt k).1
  have := Nat.mul_lt_mul_of_pos_left (show c * c < 3 + 2 * k by omega) (Nat.mul_pos pos pos)
  exact Nat.mul_self_lt_mul_self_iff.1 (by rw [Nat.mul_mul_mul_comm]; exact Nat.lt_of_lt_of_le this (size_squared k))

theorem earlier_limit : ∃ snakes : Nat → List Word, (∀ k, Spec.earlier_snake (3 + 2 * k : Nat) = some (snakes k)) ∧
    ∀ ε : Rat, 0 < ε → ∃ N, ∀ k ≥ N, ((snakes k).length : Rat) / (factorial (3 + 2 * k) : Rat) < ε := by
  refine ⟨fun k => (snake_of_size k).choose, fun k => (snake_of_size k).choose_spec.1, fun ε pos => ?_⟩
  obtain ⟨c, big⟩ : ∃ c : Nat, 1 / ε < c := ⟨(1 / ε).ceil.toNat + 1, by
    have := Rat.intCast_lt_intCast.2 (show (1 / ε).ceil < (((1 / ε).ceil.toNat + 1 : Nat) : Int) by omega)
    have := Rat.le_ceil (x := 1 / ε)
    rw [Rat.intCast_natCast] at *; grind⟩
  refine ⟨c * c, fun k large => ?_⟩
  rw [(snake_of_size k).choose_spec.2.2, Rat.div_lt_iff (cast_factorial_pos _)]
  have one := Rat.mul_lt_mul_of_pos_left (Rat.natCast_lt_natCast.2 (size_small large)) pos
  have two := Rat.mul_lt_mul_of_pos_left ((Rat.div_lt_iff pos).1 big) (Rat.natCast_pos.2 (size_lt k).1)
  rw [Rat.natCast_mul] at one; grind

end Proofs.Earlier
