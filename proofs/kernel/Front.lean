import Proofs.Distance
import Proofs.Instances
import Proofs.Even
import Proofs.Limit
import Proofs.Direct.Conjectures
import Proofs.Linf.Theorems
import Proofs.Certificate.Levels
import Proofs.Earlier.Theorems
import Proofs.Direct.Remarks
import Proofs.Bounds.Theorems
import Proofs.LinfRank.Theorems
import Proofs.Plain.Theorems
import Proofs.Scan.Theorems

/-!
# What is proved

The definitions are written from M. Horovitz and T. Etzion, "Constructions of Snake-in-the-Box Codes for Rank
Modulation" (arXiv 1311.4703), with n for the paper's 2n + 1. The statements use nothing else but Lean's library
and `Spec`, the translation of reference/ksnake/spec/. The proofs, after `:=`, need no reading.

`Spec.f x = some y` says that the Python call `f(x)` raises nothing and returns `y`.
`a <:+ w` says that `w` ends in `a`, and `l.Perm m` that two lists hold the same items in some order.
Each `example` shows a case in which the hypotheses of a theorem hold, or in which a definition fails.
-/
namespace Front

/-! ## Definitions -/

abbrev Word := List Int

def identity (n : Nat) : Word := (List.range n).map fun k : Nat => (1 + k : Int)

/-- The word is in S_n. -/
def IsPerm (n : Nat) (w : Word) : Prop := w.Perm (identity n)

/-- The push t_i moves the i-th symbol to the top. -/
def t (i : Nat) (w : Word) : Word := (w.drop (i - 1)).take 1 ++ w.take (i - 1) ++ w.drop i

/-- One adjacent transposition, `k` of them, and a Kendall distance of at least `d`. -/
def Adjacent (a b : Word) : Prop := ∃ p x y q, a = p ++ x :: y :: q ∧ b = p ++ y :: x :: q
def Reaches (k : Nat) (a b : Word) : Prop :=
  ∃ path : Nat → Word, path 0 = a ∧ path k = b ∧ ∀ j < k, Adjacent (path j) (path (j + 1))
def KendallAtLeast (d : Nat) (a b : Word) : Prop := ∀ k < d, ¬ Reaches k a b

def IsEven (w : Word) : Prop := ∃ k, Reaches (2 * k) (identity w.length) w

/-- Each item of a cycle with the next. The first follows the last. -/
def steps {α : Type} (words : List α) : List (α × α) := words.zip (words.drop 1 ++ words.take 1)

/-- Every step of the cycle is a push t_i with an allowed i. -/
def Uses (allowed : Nat → Prop) (words : List Word) : Prop :=
  ∀ step ∈ steps words, ∃ i, allowed i ∧ step.2 = t i step.1

def IsGrayCode (n : Nat) (words : List Word) : Prop :=
  words ≠ [] ∧ (∀ w ∈ words, IsPerm n w) ∧ words.Nodup ∧ Uses (fun i => 2 ≤ i ∧ i ≤ n) words

def IsSnake (n : Nat) (words : List Word) : Prop := IsGrayCode n words ∧ words.Pairwise (KendallAtLeast 2)

def factorial (n : Nat) : Nat := (List.range n).foldl (fun product k => product * (k + 1)) 1

/-- Section IV: every push is odd; the closing push is t_n; every symbol is at the bottom at some time. -/
def Q1 (n : Nat) (words : List Word) : Prop := Uses (fun i => i % 2 = 1 ∧ 3 ≤ i ∧ i ≤ n) words
def Q2 (n : Nat) (words : List Word) : Prop := words.head? = words.getLast?.map (t n)
def Q3 (n : Nat) (words : List Word) : Prop := ∀ z ∈ identity n, ∃ w ∈ words, w.getLast? = some z

/-- Definition 5, for edges given as lists of vertices: connected, and with no cycle. A cycle lists distinct
vertices, each with the number of the edge that leads to it; those are distinct too. -/
def IsTree {α : Type} (edges : List (List α)) : Prop :=
  (∀ part : α → Prop, (∀ e ∈ edges, ∀ u ∈ e, ∀ v ∈ e, part u → part v) →
    ∀ u ∈ edges.flatten, ∀ v ∈ edges.flatten, part u → part v) ∧
  ¬ ∃ cycle : List (α × Nat), 2 ≤ cycle.length ∧ (cycle.map (·.1)).Nodup ∧ (cycle.map (·.2)).Nodup ∧
    ∀ step ∈ steps cycle, ∃ e, edges[step.2.2]? = some e ∧ step.1.1 ∈ e ∧ step.2.1 ∈ e

/-- A Cauchy sequence of rationals whose limit lies in [low, high). -/
def Converges (d : Nat → Rat) (low high : Rat) : Prop :=
  (∀ ε > 0, ∃ N, ∀ j ≥ N, ∀ k ≥ N, d j - d k < ε) ∧ ∃ N, ∃ top < high, ∀ k ≥ N, low ≤ d k ∧ d k ≤ top

/-! ## Section II -/

theorem kendall_distance (n : Nat) (a b : Word) : IsPerm n a → IsPerm n b →
    ∃ d : Nat, Spec.kendall_distance a b = some (d : Int) ∧ Reaches d a b ∧ KendallAtLeast d a b :=
  Proofs.kendall_distance n a b

example := kendall_distance 4 [2, 1, 4, 3] [2, 4, 3, 1] (by unfold IsPerm; decide) (by unfold IsPerm; decide)

/-- The check of spec/violations.py finds nothing exactly when the list is a snake. -/
theorem auditor (n : Nat) (words : List Word) : 1 ≤ n → words ≠ [] → (∀ w ∈ words, IsPerm n w) →
    ∃ found, Spec.violations words = some found ∧ (found = [] ↔ IsSnake n words) := Proofs.the_auditor n words

theorem auditor_on_any_list (n : Nat) (words : List Word) : 1 ≤ n →
    ∃ verdict, Spec.is_snake words n = some verdict ∧ (verdict = true ↔ IsSnake n words) := Proofs.is_snake n words

example : t 4 [1, 4, 3, 2] = [2, 1, 4, 3] := rfl
example := auditor_on_any_list 3 [] (by decide)
example := auditor 3 [identity 3] (by decide) (by decide) (by unfold IsPerm; decide)
/- The snake in the paper's introduction; then a repeat, an open end, a wrong step and a close pair. -/
example : IsSnake 4 [[1, 2, 3, 4], [4, 1, 2, 3], [2, 4, 1, 3], [3, 2, 4, 1], [4, 3, 2, 1], [1, 4, 3, 2], [3, 1, 4, 2],
    [2, 3, 1, 4]] := Proofs.accepts (by decide_cbv)
example : ¬ IsSnake 3 [[1, 2, 3], [3, 1, 2], [2, 3, 1], [1, 2, 3], [3, 1, 2], [2, 3, 1]] := Proofs.rejects (by decide_cbv)
example : ¬ IsSnake 3 [[1, 2, 3], [3, 1, 2]] := Proofs.rejects (by decide_cbv)
example : ¬ IsSnake 4 [[1, 2, 3, 4], [3, 4, 1, 2], [2, 3, 4, 1]] := Proofs.rejects (by decide_cbv)
example : ¬ IsSnake 3 [[1, 2, 3], [2, 1, 3]] := Proofs.rejects (by decide_cbv)

/-- t_i adds i - 1 to the parity. -/
theorem parity_of_pushes (n i : Nat) (w : Word) : 2 ≤ i ∧ i ≤ n → IsPerm n w →
    ∃ p, Spec.parity w = some p ∧ (p = 0 ↔ IsEven w) ∧ Spec.parity (t i w) = some ((p + (i - 1)) % 2) :=
  Proofs.parity_of_pushes n i w

/-- So a Gray code on odd pushes is a snake. -/
theorem odd_pushes (n : Nat) (words : List Word) : IsGrayCode n words →
    ∃ skeleton, Spec.skeleton_of words = some skeleton ∧ (Spec.keeps_parity skeleton = some true ↔ Q1 n words) ∧
      (Q1 n words → IsSnake n words) := Proofs.odd_pushes_make_a_snake n words

/-- No snake has more than n!/2 codewords. -/
theorem half_bound (n : Nat) (words : List Word) : IsSnake n words →
    ∃ most : Nat, Spec.half_bound n = some (most : Int) ∧ most = factorial n / 2 ∧ words.length ≤ most :=
  Proofs.bound n words

/-- The start of the recursion. -/
theorem c3 : IsSnake 3 Spec.C3 ∧ Q1 3 Spec.C3 ∧ Q2 3 Spec.C3 ∧ Q3 3 Spec.C3 := Proofs.c3

example := parity_of_pushes 3 2 (identity 3) (by decide) (.refl _)
example := odd_pushes 3 _ c3.1.1
example := half_bound 3 _ c3.1

/-- The skeleton of a snake closes from any first word, and gives the snake renamed. Q1 to Q3 carry over. -/
theorem any_first_word (n : Nat) (words : List Word) (first : Word) : IsSnake n words → IsPerm n first →
    ∃ skeleton other, Spec.skeleton_of words = some skeleton ∧ Spec.walk first skeleton = some other ∧
      Spec.apply first skeleton = some first ∧ IsSnake n other ∧ (∃ f, other = words.map (List.map f)) ∧
      (Q1 n words → Q1 n other) ∧ (Q2 n words → Q2 n other) ∧ (Q3 n words → Q3 n other) :=
  Proofs.any_first_word n words first

example := any_first_word 3 _ [2, 1, 3] c3.1 (by unfold IsPerm; decide)

/-! ## Section III -/

theorem lemma_1 (n i : Nat) (a b : Word) : 2 ≤ i ∧ i ≤ n → IsPerm n a → IsPerm n b →
    Spec.push a i = some (t i a) ∧ ∃ back, Spec.undo i = some back ∧ back = List.replicate (i - 1) (i : Int) ∧
      (b = t i a ↔ Spec.apply b back = some a) := Proofs.lemma_1 n i a b

theorem lemma_2 (n i : Nat) (w : Word) : 2 ≤ i ∧ i + 2 ≤ n → IsPerm n w →
    ∃ pushes, Spec.detour i = some pushes ∧ Spec.apply w pushes = some (t i w) ∧
      let back := List.replicate (i - 1) (i : Int)
      pushes = [(i + 2 : Int)] ++ back ++ [(i + 2 : Int)] ++ back ++ [(i + 2 : Int)] := Proofs.lemma_2 n i w

theorem corollary_1 (n : Nat) (w : Word) (four : 4 ≤ n) (perm : IsPerm n w) :
    ∃ pushes, Spec.detour (n - 2 : Nat) = some pushes ∧ Spec.apply w pushes = some (t (n - 2) w) :=
  (lemma_2 n (n - 2) w (by omega) perm).imp fun _ h => ⟨h.1, h.2.1⟩

theorem lemma_3 (n i j : Nat) (w : Word) : 2 ≤ i ∧ i ≤ n → 2 ≤ j ∧ j ≤ n → IsPerm n w →
    ∃ pushes, Spec.detour_via i j = some pushes ∧ Spec.apply w pushes = some (t i w) ∧
      let round := List.replicate (i - 1) (i : Int) ++ [(j : Int)]
      pushes = (j : Int) :: (List.replicate (i - j : Int).natAbs round).flatten := Proofs.lemma_3 n i j w

/-- t_{n-2} stays in a class, and t_n leaves it. -/
theorem corollary_2 (n : Nat) (w : Word) : 4 ≤ n → IsPerm n w →
    ∃ a x y, w = a ++ [x, y] ∧ Spec.class_of w = some [x, y] ∧ Spec.class_of (t (n - 2) w) = some [x, y] ∧
      ∃ other, Spec.class_of (t n w) = some other ∧ other ≠ [x, y] := Proofs.corollary_2 n w

example := lemma_1 5 3 (identity 5) (identity 5) (by decide) (.refl _) (.refl _)
example := lemma_2 5 3 (identity 5) (by decide) (.refl _)
example := corollary_1 5 (identity 5) (by decide) (.refl _)
example := lemma_3 5 4 2 (identity 5) (by decide) (by decide) (.refl _)
example := corollary_2 5 (identity 5) (by decide) (.refl _)

/-- The class [x, y] of A_n meets P1 and P2. -/
theorem p1_and_p2 (n : Nat) (x y : Int) (part : List Word) : n % 2 = 1 → 5 ≤ n →
    (∀ w, w ∈ part ↔ IsPerm n w ∧ IsEven w ∧ [x, y] <:+ w) → Spec.p1 part = some true ∧ Spec.p2 part = some true :=
  Proofs.p1_and_p2 n x y part

/-- Q2 and Q3 in S_m give P3 and P4 in S_{m+2}, from any first word. -/
theorem p3_and_p4 (m : Nat) (words : List Word) (first : Word) :
    IsGrayCode m words → Q2 m words → Q3 m words → IsPerm (m + 2) first →
    ∃ skeleton, Spec.skeleton_of words = some skeleton ∧
      Spec.p3 skeleton (m + 2 : Nat) = some true ∧ Spec.p4 first skeleton = some true := Proofs.p3_and_p4 m words first

/-- In a class's snake with P3 and P4, t_m follows a word that ends in z, x, y, for every other symbol z. -/
theorem corollary_3 (m : Nat) (first : Word) (rest : List Word) (skeleton : List Int) (z : Int) :
    IsGrayCode (m + 2) (first :: rest) → Uses (fun i => 2 ≤ i ∧ i ≤ m) (first :: rest) →
    Spec.skeleton_of (first :: rest) = some skeleton →
    Spec.p3 skeleton (m + 2 : Nat) = some true → Spec.p4 first skeleton = some true → z ∈ first.take m →
    ∃ exits, Spec.followed_by (first :: rest) m = some exits ∧
      ∃ w ∈ exits, z :: first.drop m <:+ w ∧ (w, t m w) ∈ steps (first :: rest) :=
  Proofs.corollary_3 m first rest skeleton z

/-- The join. `small` has the skeleton σ, t_m. In `main`, t_m follows a word `here` that ends in z, x, y, and the
classes [z, x] and [y, z] are absent. Replacing that push takes in a snake of each, and the whole is a snake. -/
theorem lemma_4 (m : Nat) (small main : List Word) (σ : List Int) (a : Word) (x y z : Int) :
    let here := a ++ [z, x, y]
    IsSnake m small ∧ Q1 m small ∧ Spec.skeleton_of small = some (σ ++ [(m : Int)]) →
    IsSnake (m + 2) main ∧ Q1 (m + 2) main → (here, t m here) ∈ steps main →
    (∀ w ∈ main, ¬ [z, x] <:+ w ∧ ¬ [y, z] <:+ w) →
    ∃ pushes second third joined, Spec.join (m + 2 : Nat) σ σ = some pushes ∧
      Spec.apply here pushes = some (t m here) ∧ Spec.walk here pushes = some (here :: (second ++ third)) ∧
      (Spec.seams here).map (·.map some) = some [some here, second.getLast?, third.getLast?] ∧
      (IsSnake (m + 2) second ∧ second.length = small.length ∧ ∀ w ∈ second, [z, x] <:+ w) ∧
      (IsSnake (m + 2) third ∧ third.length = small.length ∧ ∀ w ∈ third, [y, z] <:+ w) ∧
      Spec.splice main here second third = some joined ∧ IsSnake (m + 2) joined ∧
      joined.Perm (main ++ (second ++ third)) := Proofs.lemma_4 m small main σ a x y z

example := p1_and_p2 5 1 2 _ rfl (by decide) (Proofs.mem_class 5 1 2)
example := p3_and_p4 3 _ (identity 5) c3.1.1 c3.2.2.1 c3.2.2.2 (.refl _)
example := corollary_3 3 [1, 2, 3, 4, 5] [[3, 1, 2, 4, 5], [2, 3, 1, 4, 5]] [3, 3, 3] 1 Proofs.necklace.1.1
  (Proofs.necklace.2 _ (by decide)) (by decide) (by decide) (by decide) (by decide)
example := lemma_4 3 _ _ [3, 3] [1, 2] 4 5 3 ⟨c3.1, c3.2.1, by decide⟩
  ⟨Proofs.necklace.1, Proofs.necklace.2 _ (by decide)⟩ (by decide) (by decide)

/-- T_n is a tree of the 3-graph H_n that holds every class but [2, 1]. -/
theorem theorem_7 (n : Nat) : n % 2 = 1 → 5 ≤ n →
    ∃ triples edges, Spec.nearly_spanning_tree n = some triples ∧ triples.mapM Spec.classes_of = some edges ∧
      (∀ e ∈ edges, ∃ x y z, e = [[x, y], [z, x], [y, z]]) ∧ IsTree edges ∧
      ∀ v, v ∈ edges.flatten ↔ ∃ x ∈ identity n, ∃ y ∈ identity n, v = [x, y] ∧ x ≠ y ∧ v ≠ [2, 1] := Proofs.theorem_7 n

example := theorem_7 7 rfl (by decide)
example : ¬ IsTree [[1, 2, 3], [2, 3, 4]] := fun h => h.2 ⟨[(2, 0), (3, 1)], by simp [steps]⟩
example : ¬ IsTree [[1, 2, 3], [4, 5, 6]] := fun h => absurd (h.1 (· < 4) (by decide) 1 (by decide) 4 (by decide)) (by decide)

/-! ## Section IV -/

/-- The functions q1, q2 and q3 decide those properties from the skeleton. -/
theorem q1_to_q3 (n : Nat) (first : Word) (rest : List Word) :
    let words := first :: rest
    IsGrayCode n words → ∃ skeleton, Spec.skeleton_of words = some skeleton ∧ Spec.walk first skeleton = some words ∧
      (Spec.q1 skeleton = some true ↔ Q1 n words) ∧ (Spec.q2 skeleton n = some true ↔ Q2 n words) ∧
      (Spec.q3 first skeleton = some true ↔ Q3 n words) := Proofs.q1_to_q3 n first rest

/-- From any snake with Q1 to Q3, `k` steps give a snake with Q1 to Q3. A step to S_n multiplies the size by
n(n - 1) - 1. The paper's theorem is k = 1. -/
theorem theorem_8 (m k : Nat) (start : List Word) :
    let n := m + 2 * k
    m % 2 = 1 → IsSnake m start → Q1 m start ∧ Q2 m start ∧ Q3 m start →
    ∃ words, Spec.recursive_snake n start = some words ∧ IsSnake n words ∧ (Q1 n words ∧ Q2 n words ∧ Q3 n words) ∧
      words.length = (List.range k).foldl (fun M j => ((m + 2 * j + 2) * (m + 2 * j + 1) - 1) * M) start.length ∧
      Spec.recursive_size n m start.length = some (words.length : Int) := Proofs.theorem_8 m k start

/-- From C3, the lengths of those lists over n! converge to a number in [0.4338, 0.4339). -/
theorem limit_4338 : ∃ snakes : Nat → List Word, (∀ k, Spec.recursive_snake (3 + 2 * k : Nat) Spec.C3 = some (snakes k)) ∧
    Converges (fun k => ((snakes k).length : Rat) / (factorial (3 + 2 * k) : Rat)) (4338 / 10000) (4339 / 10000) :=
  Proofs.limit_4338

example := q1_to_q3 3 _ _ c3.1.1
example : ∃ words, Spec.recursive_snake 7 Spec.C3 = some words ∧ IsSnake 7 words ∧ words.length = 2337 :=
  (theorem_8 3 2 _ rfl c3.1 c3.2).imp fun _ h => ⟨h.1, h.2.1, h.2.2.2.1⟩

/-! ## The earlier construction -/

/-- The earlier construction is a snake for every odd n = 3 + 2k, and M_n = n(n - 2) M_{n-2}. -/
theorem earlier_snake (k : Nat) :
    ∃ words, Spec.earlier_snake (3 + 2 * k : Nat) = some words ∧ IsSnake (3 + 2 * k) words ∧
      words.length = (List.range k).foldl (fun M j => (2 * j + 5) * (2 * j + 3) * M) 3 ∧
      Spec.earlier_size (3 + 2 * k : Nat) = some (words.length : Int) := Proofs.Earlier.earlier_snake k

/-- Its step starts from any snake with Q1 and Q2, such as the 57 codewords of S_5. -/
theorem earlier_step (m : Nat) (small : List Word) : IsSnake m small → Q1 m small ∧ Q2 m small →
    ∃ skeleton pushes words, Spec.skeleton_of small = some skeleton ∧ Spec.earlier_step skeleton (m + 2) = some pushes ∧
      Spec.walk (identity (m + 2)) pushes = some words ∧ IsSnake (m + 2) words ∧ (Q1 (m + 2) words ∧ Q2 (m + 2) words) ∧
      words.length = (m + 2) * m * small.length := Proofs.Earlier.earlier_step m small

theorem earlier_is_shorter (n : Nat) : n % 2 = 1 ∧ 5 ≤ n →
    ∃ earlier later, Spec.earlier_snake n = some earlier ∧ Spec.recursive_snake n Spec.C3 = some later ∧
      earlier.length < later.length := Proofs.Earlier.earlier_is_shorter n

/-- The lengths of its lists over n! tend to 0. -/
theorem earlier_limit : ∃ snakes : Nat → List Word, (∀ k, Spec.earlier_snake (3 + 2 * k : Nat) = some (snakes k)) ∧
    ∀ ε : Rat, 0 < ε → ∃ N, ∀ k ≥ N, ((snakes k).length : Rat) / (factorial (3 + 2 * k) : Rat) < ε :=
  Proofs.Earlier.earlier_limit

example : ∃ words, Spec.earlier_snake 7 = some words ∧ IsSnake 7 words ∧ words.length = 1575 :=
  (earlier_snake 2).imp fun _ h => ⟨h.1, h.2.1, h.2.2.1⟩
example := earlier_step 3 _ c3.1 ⟨c3.2.1, c3.2.2.1⟩
example := earlier_is_shorter 5 (by decide)

/-! ## Upper bounds in the Kendall metric -/

/-- A code with both parities, be it a snake or not, has at most n!/2 - (n - 2) words. -/
theorem mixed_bound (n : Nat) : ∃ most, Spec.mixed_bound n = some most ∧ most = (factorial n / 2 : Nat) - (n - 2 : Int) ∧
    ∀ words : List Word, (∀ w ∈ words, IsPerm n w) → words.Pairwise (KendallAtLeast 2) →
      (∃ w ∈ words, IsEven w) → (∃ w ∈ words, ¬ IsEven w) → words.length ≤ most := Proofs.Bounds.mixed_bound n

/-- So the bound that Section II cites holds: n!/2 - C(⌊n/2⌋ - 1, 2)/(n - 1), if not every push is odd. -/
theorem even_push_bound (n : Nat) : 2 ≤ n → ∃ most, Spec.even_push_bound n = some most ∧
    most = ((factorial n / 2 : Nat) * (n - 1) - (n / 2 - 1) * (n / 2 - 2) / 2 : Int) / (n - 1) ∧
    ∀ words, IsSnake n words → ¬ Q1 n words → words.length ≤ most := Proofs.Bounds.even_push_bound n

/-- For even n it holds for every snake. -/
theorem upper_bound (n : Nat) : 2 ≤ n → ∃ most, Spec.upper_bound n = some most ∧
    (if n % 2 = 1 then Spec.half_bound n else Spec.even_push_bound n) = some most ∧
    ∀ words, IsSnake n words → words.length ≤ most := Proofs.Bounds.upper_bound n

/-- For even n from 8, no snake has more than n!/2 - n(n - 4)/2 codewords. -/
theorem even_cells_bound (n : Nat) : n % 2 = 0 → 8 ≤ n → ∃ most, Spec.even_cells_bound n = some most ∧
    most = (factorial n / 2 : Nat) - (n * (n - 4) / 2 : Int) ∧ ∀ words, IsSnake n words → words.length ≤ most :=
  Proofs.Bounds.even_cells_bound n

/-- The most in S_4 is 8, and the snake of records/s4-8.pushes has it. -/
theorem optimum_4 : ∃ words, Spec.walk Spec.s4_8_first Spec.s4_8_pushes = some words ∧ IsSnake 4 words ∧
    words.length = 8 ∧ ∀ other, IsSnake 4 other → other.length ≤ 8 :=
  ⟨_, (Option.some_get (by decide +kernel)).symm, Proofs.accepts (by decide +kernel), by decide +kernel, fun _ => Proofs.Bounds.four⟩

/-- The most in S_5 is 57, and the paper's snake has it. -/
theorem optimum_5 : ∃ words, Spec.recursive_snake 5 Spec.C3 = some words ∧ IsSnake 5 words ∧ words.length = 57 ∧
    ∀ other, IsSnake 5 other → other.length ≤ 57 :=
  (theorem_8 3 1 _ rfl c3.1 c3.2).imp fun _ h => ⟨h.1, h.2.1, h.2.2.2.1, fun _ => Proofs.Bounds.five⟩

/-- The least of these bounds, which reports and searches show. -/
theorem proved_bound (n : Nat) : ∃ most, Spec.proved_bound n = some most ∧
    most = (if n = 4 then 8 else if n = 5 then 57 else
      (factorial n / 2 : Nat) - (if n % 2 = 1 then 0 else if n < 8 then n - 2 else n * (n - 4) / 2 : Int)) ∧
    ∀ words, IsSnake n words → words.length ≤ most := Proofs.Bounds.proved_bound n

/- A snake with an even push, which has both parities. -/
example : ∃ words, IsSnake 4 words ∧ ¬ Q1 4 words ∧ (∃ w ∈ words, IsEven w) ∧ ∃ w ∈ words, ¬ IsEven w :=
  ⟨[[1, 2, 3, 4], [4, 1, 2, 3], [3, 4, 1, 2], [2, 3, 4, 1]], Proofs.accepts (by decide +kernel),
    fun odd => by
      obtain ⟨i, range, e⟩ := odd ([1, 2, 3, 4], [4, 1, 2, 3]) (by decide)
      obtain rfl : i = 3 := by omega
      exact absurd e (by decide),
    ⟨identity 4, by decide, (Proofs.isEven_iff (n := 4) (.refl _)).2 rfl⟩,
    ⟨[4, 1, 2, 3], by decide, mt (Proofs.isEven_iff (n := 4) (by unfold Proofs.IsPerm; decide)).1 (by decide)⟩⟩
example := even_push_bound 4 (by decide)
example := upper_bound 4 (by decide)
example := even_cells_bound 8 rfl (by decide)

/-! ## Section V -/

/-- The word is in A_n. -/
def InA (n : Nat) (w : Word) : Prop := IsPerm n w ∧ IsEven w

/-- The words differ by a turn of all but their last two symbols. -/
def SameNecklace (v w : Word) : Prop := ∃ p q x y, v = p ++ q ++ [x, y] ∧ w = q ++ p ++ [x, y]

/-- A row names the chain through the necklace [row, 4]-[1, 2], or the label [row, 4]-[2, 1]. -/
def IsChain (n : Nat) (row : Word) : Prop := InA n (row ++ [4, 1, 2])
def IsLabel (n : Nat) (row : Word) : Prop := InA n (row ++ [4, 2, 1])

theorem lemma_9 (n : Nat) (a : Word) (x y z : Int) : n % 2 = 1 ∧ 5 ≤ n → IsPerm n (a ++ [z, x, y]) →
    ∃ words, Spec.merge_necklaces (a ++ [z, x, y]) = some words ∧ IsSnake n words ∧ Uses (fun i => i = n - 2 ∨ i = n) words ∧
      ∀ w, w ∈ words ↔
        SameNecklace (a ++ [z, x, y]) w ∨ SameNecklace (a ++ [y, z, x]) w ∨ SameNecklace (a ++ [x, y, z]) w :=
  Proofs.V.lemma_9 n a x y z

/-- Each word of the three classes is in exactly one of those snakes. -/
theorem lemma_10 (n : Nat) (x y z : Int) (w : Word) : n % 2 = 1 ∧ 5 ≤ n → [x, y, z].Nodup → [x, y, z] ⊆ identity n →
    InA n w → [x, y] <:+ w ∨ [z, x] <:+ w ∨ [y, z] <:+ w →
    ∃ a, ∀ b, (InA n (b ++ [z, x, y]) ∧ ∃ words, Spec.merge_necklaces (b ++ [z, x, y]) = some words ∧ w ∈ words) ↔ b = a :=
  Proofs.V.lemma_10 n x y z w

/-- A chain is a snake of one necklace from each class but [2, 1]. It holds the words for which `chain_of` names it. -/
theorem chains (n : Nat) (row : Word) : n % 2 = 1 ∧ 5 ≤ n → IsChain n row →
    ∃ words, Spec.chain row = some words ∧ IsSnake n words ∧ words.length = (n * (n - 1) - 1) * (n - 2) ∧
      (∀ w, w ∈ words ↔ InA n w ∧ ¬ [2, 1] <:+ w ∧ Spec.chain_of w = some row) ∧ row ++ [4, 1, 2] ∈ words ∧
      ∀ x ∈ identity n, ∀ y ∈ identity n, x ≠ y → [x, y] ≠ [2, 1] →
        ∃ v ∈ words, ∀ w, SameNecklace v w ↔ w ∈ words ∧ [x, y] <:+ w := Proofs.V.chains n row

/-- So the (n - 3)!/2 chains are disjoint. They hold every even word outside [2, 1]. -/
theorem corollary_4 (n : Nat) : n % 2 = 1 ∧ 5 ≤ n →
    ∃ rows, Spec.rows n [1, 2] = some rows ∧ rows.Nodup ∧ rows.length = factorial (n - 3) / 2 ∧
      (∀ row, row ∈ rows ↔ IsChain n row) ∧ ∀ w, InA n w → ¬ [2, 1] <:+ w → ∃ row ∈ rows, Spec.chain_of w = some row :=
  Proofs.V.corollary_4 n

/-- `link` names the chains of [a, 1, x, 2] and [a, 2, 1, x]. They are distinct exactly when x ≥ 6, and then
they merge with the necklace of [a, x, 2, 1]. -/
theorem lemma_11 (n : Nat) (a : Word) (x : Int) : n % 2 = 1 ∧ 5 ≤ n → InA n (a ++ [x, 2, 1]) →
    ∃ label source target one two, Spec.row_of (a ++ [x, 2, 1]) = some label ∧
      Spec.link label x = some ⟨source, target, label, x⟩ ∧ IsLabel n label ∧ IsChain n source ∧ IsChain n target ∧
      Spec.chain source = some one ∧ a ++ [1, x, 2] ∈ one ∧ Spec.chain target = some two ∧ a ++ [2, 1, x] ∈ two ∧
      (source ≠ target ↔ 6 ≤ x) ∧ (source ≠ target → ∃ words, Spec.merge_chains label x = some words ∧ IsSnake n words ∧
        ∀ w, w ∈ words ↔ w ∈ one ∨ w ∈ two ∨ SameNecklace (a ++ [x, 2, 1]) w) := Proofs.V.lemma_11 n a x

example := lemma_9 5 [1, 2] 4 5 3 (by decide) (.refl _)
example := lemma_10 5 4 5 3 (identity 5) (by decide) (by decide) (by decide) (Proofs.V.inA (by decide)) (by decide)
example := chains 7 [5, 6, 7, 3] (by decide) (Proofs.V.inA (by decide))
example := corollary_4 7 (by decide)
example := lemma_11 7 [3, 4, 5, 7] 6 (by decide) (Proofs.V.inA (by decide))

/-- An edge of G_n. -/
def IsLink (n : Nat) (e : Spec.Link) : Prop :=
  IsLabel n e.label ∧ 6 ≤ e.sign ∧ e.sign ≤ n ∧ Spec.link e.label e.sign = some e

/-- A tree on exactly the given vertices. With one vertex it has no edge. -/
def IsSpanningTree {α : Type} (vertex : α → Prop) (edges : List (List α)) : Prop :=
  IsTree edges ∧ (∀ v ∈ edges.flatten, vertex v) ∧ ∀ u v, vertex u → vertex v → u ≠ v → u ∈ edges.flatten

/-- A tree of G_n with distinct labels. It must span, which the paper leaves unsaid. -/
def IsChainTree (n : Nat) (tree : List Spec.Link) : Prop :=
  (∀ e ∈ tree, IsLink n e) ∧ (tree.map (·.label)).Nodup ∧ IsSpanningTree (IsChain n) (tree.map fun e => [e.source, e.target])

theorem chain_graph (n : Nat) : n % 2 = 1 ∧ 5 ≤ n → ∃ graph, Spec.chain_graph n = some graph ∧ ∀ e, e ∈ graph ↔ IsLink n e :=
  Proofs.V.chain_graph n

/-- Edges of G_n are a chain tree exactly when, each with its label as a third vertex, they are a nearly spanning tree. -/
theorem lemma_12 (n : Nat) (links : List Spec.Link) : n % 2 = 1 ∧ 5 ≤ n → (∀ e ∈ links, IsLink n e) →
    let vertex := fun v => IsChain n v ∨ IsLabel n v
    (∀ v, ¬ (IsChain n v ∧ IsLabel n v)) ∧ ∃ triples, Spec.as_three_graph links = some triples ∧
      triples = links.map (fun e => [e.source, e.target, e.label]) ∧
      (IsChainTree n links ↔ ∃ left, vertex left ∧ IsSpanningTree (fun v => vertex v ∧ v ≠ left) triples) :=
  Proofs.V.lemma_12 n links

/-- The component of a chain or a label: the places of n - 1 and n. -/
def component (n : Nat) (row : Word) : Word := [(row.idxOf (n - 1 : Int) : Int), (row.idxOf (n : Int) : Int)]

/-- There are (n - 3)(n - 4) components, and only the two highest signs leave one. -/
theorem lemma_16 (n : Nat) : n % 2 = 1 → 7 ≤ n →
    (∀ row, IsChain n row ∨ IsLabel n row → Spec.component_of row = some (component n row)) ∧
    (∃ all : List Word, all.Nodup ∧ all.length = (n - 3) * (n - 4) ∧ ∀ c,
      (c ∈ all ↔ ∃ row, IsChain n row ∧ component n row = c) ∧ (c ∈ all ↔ ∃ row, IsLabel n row ∧ component n row = c)) ∧
    ∀ e, IsLink n e → e.sign < n - 1 →
      component n e.source = component n e.label ∧ component n e.target = component n e.label := Proofs.V.lemma_16 n

/-- Each is a copy of G_m, m = n - 2: `move` takes the chains and the labels of G_m one to one onto those of the
component of `new`, and the edges to the edges. -/
theorem lemma_16_copies (m : Nat) (old new : Word) : m % 2 = 1 ∧ 5 ≤ m → IsLabel m old → IsLabel (m + 2) new →
    ∃ f : Word → Word, (∀ row, IsChain m row ∨ IsLabel m row → Spec.move row old new = some (f row)) ∧
      (∀ kind ∈ [IsChain, IsLabel], (∀ a b, kind m a → kind m b → f a = f b → a = b) ∧
        ∀ row, kind (m + 2) row ∧ component (m + 2) row = component (m + 2) new ↔ ∃ a, kind m a ∧ f a = row) ∧
      ∀ source target label x, IsChain m source → IsChain m target → IsLabel m label → x ≤ (m : Int) →
        (IsLink m ⟨source, target, label, x⟩ ↔ IsLink (m + 2) ⟨f source, f target, f label, x⟩) :=
  Proofs.V.lemma_16_copies m old new

/-- Definition 17: a spanning tree of the component graph, with no two labels from one component. -/
def IsComponentsTree (n : Nat) (tree : List Spec.Link) : Prop :=
  (∀ e ∈ tree, IsLink n e ∧ n - 1 ≤ e.sign) ∧ (tree.map fun e => component n e.label).Nodup ∧
    IsSpanningTree (fun c => ∃ row, IsChain n row ∧ component n row = c)
      (tree.map fun e => [component n e.source, component n e.target])

/-- The snake that Conjecture 1 asks for. -/
def IsDirect (n : Nat) (words : List Word) : Prop :=
  IsSnake n words ∧ words.length = factorial n / 2 - (n - 2) ∧ Uses (fun i => i = n - 2 ∨ i = n) words

/-- The two steps of Theorem 18. Any components spanning tree takes any chain tree to the next size. -/
theorem grow_tree (m : Nat) (top smaller : List Spec.Link) : m % 2 = 1 ∧ 5 ≤ m → IsComponentsTree (m + 2) top →
    IsChainTree m smaller → ∃ tree, Spec.grow_tree (m + 2 : Nat) top smaller = some tree ∧ IsChainTree (m + 2) tree :=
  Proofs.V.grow_tree m top smaller

/-- And any chain tree gives such a snake: all of A_n but one label. -/
theorem direct_snake (n : Nat) (tree : List Spec.Link) : n % 2 = 1 ∧ 5 ≤ n → IsChainTree n tree →
    ∃ words spare, Spec.direct_snake n tree = some words ∧ IsDirect n words ∧ Spec.spare_of n tree = some spare ∧
      ∀ w, w ∈ words ↔ InA n w ∧ ¬ SameNecklace (spare ++ [4, 2, 1]) w := Proofs.V.direct_snake n tree

/-- So Conjecture 2 implies Conjecture 1. One components spanning tree in each size is enough. -/
theorem theorem_18 : (∀ n, n % 2 = 1 ∧ 7 ≤ n → ∃ top, IsComponentsTree n top) →
    ∀ n, n % 2 = 1 ∧ 5 ≤ n → ∃ words, IsDirect n words := Proofs.V.theorem_18

/-- The tree avoids not only the given label, but its whole component. -/
theorem conjecture_2 (n : Nat) (label : Word) : n % 2 = 1 ∧ 7 ≤ n → IsLabel n label →
    ∃ top, Spec.components_spanning_tree label = some top ∧ IsComponentsTree n top ∧
      ∀ e ∈ top, component n e.label ≠ component n label := Proofs.V.conjecture_2 n label

theorem chain_tree (n : Nat) : n % 2 = 1 ∧ 5 ≤ n → ∃ tree, Spec.chain_tree n = some tree ∧ IsChainTree n tree :=
  Proofs.V.chain_tree n

theorem conjecture_1 (n : Nat) : n % 2 = 1 ∧ 5 ≤ n →
    ∃ words, Spec.explicit_snake n = some words ∧ IsDirect n words ∧ Q1 n words ∧ Q2 n words ∧ Q3 n words :=
  Proofs.V.conjecture_1 n

/-- The word alone tells whether it is in that snake, and which push follows it. -/
theorem counter (n : Nat) : n % 2 = 1 ∧ 5 ≤ n →
    ∃ words joins, Spec.explicit_snake n = some words ∧ Spec.chain_joins n = some joins ∧
      (∀ w, Spec.is_codeword w n = some (decide (w ∈ words))) ∧
      ∀ step ∈ steps words, ∃ i : Nat, Spec.next_push step.1 ⟨joins⟩ = some (i : Int) ∧ step.2 = t i step.1 :=
  Proofs.V.counter n

theorem corollary_5 : ∃ seven nine, Spec.explicit_snake 7 = some seven ∧ IsSnake 7 seven ∧ seven.length = 2515 ∧
    Spec.explicit_snake 9 = some nine ∧ IsSnake 9 nine ∧ nine.length = 181433 := Proofs.V.corollary_5

/-- From the second, the lengths that Theorem 8 gives, over n!, converge to a number in [0.4743, 0.4744). -/
theorem limit_4743 : ∃ (nine : List Word) (snakes : Nat → List Word), Spec.explicit_snake 9 = some nine ∧
    (∀ k, Spec.recursive_snake (9 + 2 * k : Nat) nine = some (snakes k) ∧ IsSnake (9 + 2 * k) (snakes k)) ∧
    Converges (fun k => ((snakes k).length : Rat) / (factorial (9 + 2 * k) : Rat)) (4743 / 10000) (4744 / 10000) :=
  Proofs.V.limit_4743

example := chain_graph 7 (by decide)
example := lemma_16 9 rfl (by decide)
example := lemma_16_copies 7 [3, 7, 5, 6] [3, 9, 8, 6, 5, 7] (by decide) (Proofs.V.inA (by decide)) (Proofs.V.inA (by decide))
example := conjecture_1 11 (by decide)
example := counter 101 (by decide)
example : True := by
  obtain ⟨seven, _, tree⟩ := chain_tree 7 (by decide)
  obtain ⟨top, _, spans, _⟩ := conjecture_2 9 [3, 9, 8, 6, 5, 7] (by decide) (Proofs.V.inA (by decide))
  have := lemma_12 7 seven (by decide) tree.1
  have := direct_snake 7 seven (by decide) tree
  have := grow_tree 7 top seven (by decide) spans tree
  trivial
example := theorem_18 fun n h =>
  have ⟨label, one⟩ := Proofs.V.some_label n (by omega)
  (conjecture_2 n label h one).imp fun _ h => h.2.1
example : ¬ IsChainTree 7 [] := fun h =>
  nomatch h.2.2.2.2 [5, 6, 7, 3] [6, 7, 5, 3] (Proofs.V.inA (by decide)) (Proofs.V.inA (by decide)) (by decide)

/-- A tree of a 3-graph has an odd number of vertices. So none spans the n(n - 1) classes. -/
theorem odd_tree {α : Type} (edges : List (List α)) (vertices : List α) : (∀ e ∈ edges, e.Nodup ∧ e.length = 3) →
    vertices ≠ [] ∧ vertices.Nodup → IsSpanningTree (· ∈ vertices) edges → vertices.length = 2 * edges.length + 1 :=
  Proofs.V.odd_tree edges vertices

/-- What a nearly spanning tree of chains and labels leaves out is a label. It has (n - 3)!/2 - 1 edges. -/
theorem vertex_left_out (n : Nat) (links : List Spec.Link) (triples : List (List Word)) (left : Word) :
    n % 2 = 1 ∧ 7 ≤ n → (∀ e ∈ links, IsLink n e) → Spec.as_three_graph links = some triples →
    IsChain n left ∨ IsLabel n left → IsSpanningTree (fun v => (IsChain n v ∨ IsLabel n v) ∧ v ≠ left) triples →
    IsLabel n left ∧ links.length + 1 = factorial (n - 3) / 2 := Proofs.V.vertex_left_out n links triples left

/-- After Theorem 18: for any label a chain tree avoids it, and its snake is all of A_n but that necklace. -/
theorem any_necklace (n : Nat) (label : Word) : n % 2 = 1 ∧ 5 ≤ n → IsLabel n label →
    ∃ tree words, Spec.chain_tree_avoiding label = some tree ∧ IsChainTree n tree ∧ (∀ e ∈ tree, e.label ≠ label) ∧
      Spec.direct_snake n tree = some words ∧ IsDirect n words ∧
      ∀ w, w ∈ words ↔ InA n w ∧ ¬ SameNecklace (label ++ [4, 2, 1]) w := Proofs.V.any_necklace n label

/-- After Corollary 5: from the next direct snake, the recursion gains one factor above 1 at every size, so in the limit too. -/
theorem later_start (m : Nat) : m % 2 = 1 ∧ 5 ≤ m →
    ∃ one two, Spec.explicit_snake m = some one ∧ Spec.explicit_snake (m + 2 : Nat) = some two ∧
      ∃ gain : Rat, 1 < gain ∧ ∀ k, ∃ shorter longer, Spec.recursive_snake (m + 2 + 2 * k : Nat) one = some shorter ∧
        Spec.recursive_snake (m + 2 + 2 * k : Nat) two = some longer ∧ (longer.length : Rat) = gain * shorter.length :=
  Proofs.V.later_start m

example := any_necklace 9 [3, 9, 8, 6, 5, 7] (by decide) (Proofs.V.inA (by decide))
example := later_start 9 (by decide)
example := odd_tree [[1, 2, 3]] [1, 2, 3] (by decide) (by decide) Proofs.V.one_triple
example : True := by
  obtain ⟨seven, _, tree⟩ := chain_tree 7 (by decide)
  obtain ⟨_, triples, value, _, same⟩ := lemma_12 7 seven (by decide) tree.1
  obtain ⟨left, vertex, nearly⟩ := same.1 tree
  have := vertex_left_out 7 seven triples left (by decide) tree.1 value vertex nearly
  trivial

/-! ## Open problems 2 and 3 -/

/-- The stored cycle of A_7, from records/s7-2520.pushes. -/
def base : Option (List Word) := Spec.walk Spec.s7_2520_first Spec.s7_2520_pushes

/-- Problem 2: for odd n ≥ 7 the perfect snake has n!/2 codewords, and no snake is longer. -/
theorem perfect_snake (n : Nat) : n % 2 = 1 → 7 ≤ n →
    ∃ words, base.bind (Spec.perfect_snake n) = some words ∧ IsSnake n words ∧ 2 * words.length = factorial n ∧
      Spec.perfect_size n = some (words.length : Int) ∧ ∀ other, IsSnake n other → other.length ≤ words.length :=
  Proofs.perfect n

/-- Problem 3: for even n ≥ 6 the even snake is longer than every snake in S_{n-1}. -/
theorem even_snake (n : Nat) : n % 2 = 0 → 6 ≤ n →
    ∃ words, base.bind (Spec.even_snake n) = some words ∧ IsSnake n words ∧
      (let M := if n = 6 then 57 else factorial (n - 1) / 2
       words.length = (n - 1) * (M - 1) ∧ Spec.even_size n M = some (words.length : Int)) ∧
      ∀ other, IsSnake (n - 1) other → other.length < words.length := Proofs.even n

example := perfect_snake 9 rfl (by decide)
example := even_snake 6 rfl (by decide)

/-! ## Open problem 4: the l-infinity metric -/

/-- At some position the symbols of the two words differ by at least `d`. -/
def LinfAtLeast (d : Nat) (a b : Word) : Prop := ∃ cell ∈ a.zip b, d ≤ (cell.1 - cell.2).natAbs

def IsLinfSnake (n : Nat) (words : List Word) : Prop := IsGrayCode n words ∧ words.Pairwise (LinfAtLeast 2)

theorem linf_distance (a b : Word) : a ≠ [] → b ≠ [] →
    ∃ k : Nat, Spec.linf_distance a b = some (k : Int) ∧ ∀ d, d ≤ k ↔ LinfAtLeast d a b := Proofs.linf_distance_returns

/-- The check of spec/linf.py finds nothing exactly when the list is a snake. -/
theorem linf_auditor (n : Nat) (words : List Word) : 1 ≤ n → words ≠ [] → (∀ w ∈ words, IsPerm n w) →
    ∃ found, Spec.linf_violations words = some found ∧ (found = [] ↔ IsLinfSnake n words) := Proofs.linf_auditor n words

theorem linf_auditor_on_any_list (n : Nat) (words : List Word) : 1 ≤ n →
    ∃ verdict, Spec.is_linf_snake words n = some verdict ∧ (verdict = true ↔ IsLinfSnake n words) :=
  Proofs.is_linf_snake n words

/-- No code, be it a snake or not, has more than n!/2^⌊n/2⌋ words. -/
theorem linf_bound (n : Nat) (words : List Word) : (∀ w ∈ words, IsPerm n w) → words.Pairwise (LinfAtLeast 2) →
    ∃ most : Nat, Spec.linf_bound n = some (most : Int) ∧ most = factorial n / 2 ^ (n / 2) ∧ words.length ≤ most :=
  Proofs.linf_bound n words

/-- For n = 3 and every n ≥ 5, odd or even, the snake that we build meets that bound. -/
theorem linf_snake (n : Nat) : 3 ≤ n → n ≠ 4 →
    ∃ words, Spec.linf_snake n = some words ∧ IsLinfSnake n words ∧ words.length * 2 ^ (n / 2) = factorial n :=
  Proofs.linf_snake n

/-- So does the stored snake in S_4. -/
theorem linf_four : ∃ words, Spec.walk Spec.linf4_6_first Spec.linf4_6_pushes = some words ∧ IsLinfSnake 4 words ∧
    words.length * 2 ^ 2 = factorial 4 :=
  ⟨(Spec.walk Spec.linf4_6_first Spec.linf4_6_pushes).getD [], by decide +kernel, Proofs.linf_accepts (by decide +kernel),
    by decide +kernel⟩

/-- A codeword gives its own push. The codewords are kept, and a kept word is a codeword unless n is even and it is twisted. -/
theorem linf_rule (n : Nat) : 3 ≤ n → n ≠ 4 → ∃ words, Spec.linf_snake n = some words ∧
    (∀ step ∈ steps words, ∃ i : Nat, Spec.linf_push step.1 = some (i : Int) ∧ step.2 = t i step.1) ∧
    (∀ w ∈ words, Spec.is_kept w = some true) ∧
    ∀ w, IsPerm n w → Spec.is_kept w = some true → n % 2 = 1 ∨ Spec.is_twisted w = some false → w ∈ words :=
  Proofs.linf_rule n

/-- For odd n, the rank of word j is j. Unrank is its inverse, and counts round the cycle.
A permutation outside the snake gets -1. -/
theorem linf_rank (n : Nat) : n % 2 = 1 → 3 ≤ n → ∃ words, Spec.linf_snake n = some words ∧
    (∀ (j : Nat) w, words[j]? = some w → Spec.linf_rank w = some (j : Int)) ∧
    (∀ j : Int, ∃ w, Spec.linf_unrank n j = some w ∧ words[(j % words.length).toNat]? = some w) ∧
    ∀ w, IsPerm n w → w ∉ words → Spec.linf_rank w = some (-1) := Proofs.linf_rank n

example := linf_rank 5 (by decide) (by decide)
example := linf_distance [2, 1, 4, 3] [2, 4, 3, 1] (by decide) (by decide)
example := linf_auditor 3 [identity 3] (by decide) (by decide) (by unfold IsPerm; decide)
example := linf_auditor_on_any_list 3 [] (by decide)
example := linf_bound 3 [[1, 2, 3], [3, 1, 2]] (by unfold IsPerm; decide) (by unfold LinfAtLeast; decide)
example := linf_snake 6 (by decide) (by decide)
example := linf_rule 5 (by decide) (by decide)
/- A repeat, an open end, a wrong step, and a close pair in a list that is a Kendall snake. -/
example : ¬ IsLinfSnake 3 [[1, 2, 3], [3, 1, 2], [2, 3, 1], [1, 2, 3], [3, 1, 2], [2, 3, 1]] :=
  Proofs.linf_rejects (by decide +kernel)
example : ¬ IsLinfSnake 3 [[1, 2, 3], [3, 1, 2]] := Proofs.linf_rejects (by decide +kernel)
example : ¬ IsLinfSnake 4 [[1, 2, 3, 4], [3, 4, 1, 2], [2, 3, 4, 1]] := Proofs.linf_rejects (by decide +kernel)
example : ¬ IsLinfSnake 4 [[1, 3, 2, 4], [4, 1, 3, 2], [2, 4, 1, 3], [3, 2, 4, 1]] := Proofs.linf_rejects (by decide +kernel)

/-! ## Plain files -/

/-- The lines between the LFs, less a UTF-8 byte-order mark at the very start and one CR at the end of each. -/
def linesOf (bytes : List Int) : List (List Int) :=
  let text := if bytes.take 3 = [0xEF, 0xBB, 0xBF] then bytes.drop 3 else bytes
  (text.splitOn 10).map fun line => if line.getLast? = some 13 then line.dropLast else line

/-- What spaces and tabs separate, up to the first `#`. -/
def fieldsOf (line : List Int) : List (List Int) :=
  ((line.takeWhile (· ≠ 35)).splitOnP fun b => b = 32 ∨ b = 9).filter (· ≠ [])

/-- No byte is below 32 but the tab, and each field is ASCII digits with no leading zero. -/
abbrev IsPlainLine (line : List Int) : Prop :=
  (∀ b ∈ line, b = 9 ∨ 32 ≤ b) ∧ ∀ field ∈ fieldsOf line, field.head? ≠ some 48 ∧ ∀ b ∈ field, 48 ≤ b ∧ b ≤ 57

def decimal (field : List Int) : Int := field.foldl (fun value b => 10 * value + (b - 48)) 0

/-- The numbers of each line that has any, if every line is plain. -/
def rows (bytes : List Int) : Option (List (List Int)) :=
  if ∀ line ∈ linesOf bytes, IsPlainLine line then
    some (((linesOf bytes).map fun line => (fieldsOf line).map decimal).filter (· ≠ []))
  else none

/-- The format `words`: a codeword in each row. A last row that repeats the first is not counted. -/
def AsWords (n : Nat) (first : Word) (rest words : List Word) (closed : Bool) : Prop :=
  (∀ w ∈ rest, IsPerm n w) ∧ closed = true ∧ words = first :: if rest.getLast? = some first then rest.dropLast else rest

/-- The format `pushes`: the word before each push. It is closed if the last push leads back to the first word. -/
def AsPushes (n : Nat) (first : Word) (pushes : List Int) (words : List Word) (closed : Bool) : Prop :=
  pushes ≠ [] ∧ (∀ i ∈ pushes, 2 ≤ i ∧ i ≤ n) ∧
    ∃ last, pushes.scanl (fun w i => t i.toNat w) first = words ++ [last] ∧ (closed = true ↔ last = first)

def StandsFor (table : List (List Int)) (n : Nat) (words : List Word) (closed : Bool) : Prop :=
  ∃ first rest, table = first :: rest ∧ 2 ≤ n ∧ IsPerm n first ∧
    (AsWords n first rest words closed ∨ AsPushes n first rest.flatten words closed)

/-- The bytes are a plain file of these words of S_n. -/
def IsPlain (bytes : List Int) (n : Nat) (words : List Word) (closed : Bool) : Prop :=
  ∃ table, rows bytes = some table ∧ StandsFor table n words closed

/-- No file has two meanings. -/
theorem one_meaning (bytes : List Int) (n m : Nat) (words others : List Word) (closed ended : Bool) :
    IsPlain bytes n words closed → IsPlain bytes m others ended → n = m ∧ words = others ∧ closed = ended :=
  Proofs.one_meaning

/-- `read_plain` gives the meaning of a plain file, and n = 0 for any other. -/
theorem plain_reading (bytes : List Int) : ∃ r, Spec.read_plain bytes = some r ∧
    ((∃ n : Nat, r.n = n ∧ IsPlain bytes n r.words r.closed) ∨
      r = ⟨0, [], false, false, false⟩ ∧ ∀ n words closed, ¬ IsPlain bytes n words closed) := Proofs.plain_reading bytes

/-- It also says which format the file has, and whether the first word stood again at the end. -/
theorem plain_format (bytes : List Int) (n : Nat) (words : List Word) (closed : Bool) : IsPlain bytes n words closed →
    ∃ of_pushes repeated, Spec.read_plain bytes = some ⟨n, words, closed, of_pushes, repeated⟩ ∧
      (of_pushes = false ↔ ∃ table, rows bytes = some table ∧ ∀ row ∈ table, IsPerm n row) ∧
      (repeated = true ↔ rows bytes = some (words ++ words.take 1)) := Proofs.plain_format bytes n words closed

theorem quick_violations (n : Nat) (words : List Word) : 1 ≤ n → (∀ w ∈ words, IsPerm n w) →
    Spec.quick_violations words = Spec.violations words := Proofs.quick_violations n words

/-- On any bytes, the verdict is yes exactly for a plain file of a snake. -/
theorem plain_verdict (bytes : List Int) :
    ∃ verdict, (Spec.read_plain bytes).bind (Spec.holds_snake · "kendall") = some verdict ∧
      (verdict = true ↔ ∃ n words, IsPlain bytes n words true ∧ IsSnake n words) := Proofs.plain_verdict bytes

theorem plain_linf_verdict (bytes : List Int) :
    ∃ verdict, (Spec.read_plain bytes).bind (Spec.holds_snake · "linf") = some verdict ∧
      (verdict = true ↔ ∃ n words, IsPlain bytes n words true ∧ IsLinfSnake n words) := Proofs.plain_linf_verdict bytes

/-- The bytes of an ASCII text, for the examples. -/
def ascii (text : String) : List Int := text.toList.map (·.toNat)

/- A snake in each format; then a file that is no snake, one that is not closed, and two that are not plain. -/
theorem plain_c3 : IsPlain (ascii "1 2 3\r\n\n3 3\t3 # pushes") 3 Spec.C3 true := Proofs.plain_by_rows (by decide +kernel)
example : IsPlain (ascii "1 2 3\n3 1 2\n2 3 1\n1 2 3\n") 3 Spec.C3 true := Proofs.plain_by_rows (by decide +kernel)
example : ∃ n words, IsPlain (ascii "1 2 3\r\n\n3 3\t3 # pushes") n words true ∧ IsSnake n words := ⟨_, _, plain_c3, c3.1⟩
example : IsPlain (ascii "1 2 3\n2 2") 3 [[1, 2, 3], [2, 1, 3]] true ∧ ¬ IsSnake 3 [[1, 2, 3], [2, 1, 3]] :=
  ⟨Proofs.plain_by_rows (by decide +kernel), Proofs.rejects (by decide_cbv)⟩
example : IsPlain (ascii "1 2 3\n3 3") 3 [[1, 2, 3], [3, 1, 2]] false := Proofs.plain_by_rows (by decide +kernel)
example : ∀ n words closed, ¬ IsPlain (ascii "1, 2, 3") n words closed := Proofs.no_rows (by decide +kernel)
example : ∀ n words closed, ¬ IsPlain (ascii "1 2 3\n3 03 3") n words closed := Proofs.no_rows (by decide +kernel)
example : (Spec.read_plain (ascii "1 2 3\n3 3 3")).bind (Spec.holds_snake · "kendall") = some true := by decide_cbv
example := one_meaning _ _ _ _ _ _ _ plain_c3 plain_c3
example := plain_format _ _ _ _ plain_c3
example := quick_violations 3 _ (by decide) c3.1.1.2.1

/-! ## The scan

These definitions are what fast/scan.py does with the functions of spec/scan.py. Those are translated with the
operators of Machine.lean, so a value also says that nothing overflowed and that no index was out of range.
-/

def zeros (count : Nat) : List Int := List.replicate count 0

/-- One stage on each block in turn. A call gives a count, the stage's arrays and its output, which is cut to
that count. The stage is `plain` if no count is negative. -/
def stage {σ : Type} (call : σ → List Int → Option (Int × σ × List Int)) (start : σ) (blocks : List (List Int)) :
    Option (Bool × σ × List (List Int)) :=
  blocks.foldlM (init := (true, start, [])) fun (plain, arrays, done) block => do
    let (count, arrays, output) ← call arrays block
    pure (plain && 0 ≤ count, arrays, done ++ [output.take count.toNat])

/-- Whether the lines are plain, and the blocks of numbers, with a 0 at each line end. -/
def numbersOf (chunks : List (List Int)) : Option (Bool × List (List Int)) := do
  let (plain, _, blocks) ← stage (start := (zeros 1, zeros 8192)) (blocks := chunks ++ [[10]]) fun (state, known) text => do
    let (count, state, known, numbers) ← Spec.scan_bytes text text.length state known (zeros (text.length + 2))
    pure (count, (state, known), numbers)
  pure (plain, blocks)

/-- Whether the rows are plain, their n, and the blocks of pushes. -/
def pushesOf (blocks : List (List Int)) : Option (Bool × Nat × List (List Int)) := do
  let (plain, (state, first, word, _), blocks) ← stage (start := (zeros 3, zeros 14, zeros 14, zeros 14)) (blocks := blocks)
    fun (state, first, word, row) numbers => do
      let (count, state, first, word, row, pushes) ←
        Spec.scan_numbers numbers numbers.length state first word row (zeros (numbers.length + 14))
      pure (count, (state, first, word, row), pushes)
  let (count, pushes) ← Spec.scan_end state first word (zeros 1)
  pure (plain && 0 ≤ count, (state.headD 0).toNat, blocks ++ [pushes.take count.toNat])

/-- The last call's verdict. -/
def isSnakeOf (n : Nat) (blocks : List (List Int)) : Option Bool := do
  let weights := (List.range n).map fun k => (factorial k : Int)
  let bitmap := zeros (8 * (factorial n / 64 + 1))
  let (verdict, _) ← blocks.foldlM (init := (0, zeros 3, zeros n, bitmap, bitmap))
    fun (_, state, digits, taken, barred) pushes => do
      let (verdict, state, digits, _, taken, barred) ←
        Spec.scan_pushes pushes pushes.length n weights state digits (zeros pushes.length) taken barred
      pure (verdict, state, digits, taken, barred)
  pure (verdict == (1 : Int))

/-- The inner `none` is "no plain file of at most 13 cells". Else: n, the size, and whether it is a snake. -/
def scanRows (blocks : List (List Int)) : Option (Option (Nat × Nat × Bool)) := do
  let (plain, n, pushes) ← pushesOf blocks
  let snake ← isSnakeOf n pushes
  pure (if plain then some (n, pushes.flatten.length, snake) else none)

def scan (chunks : List (List Int)) : Option (Option (Nat × Nat × Bool)) := do
  let (plain, numbers) ← numbersOf chunks
  let found ← scanRows numbers
  pure (if plain then found else none)

/-- Blocks of bytes, each short enough for a 64-bit count. -/
def AreBytes (blocks : List (List Int)) : Prop := ∀ block ∈ blocks, block.length < 2 ^ 62 ∧ ∀ b ∈ block, 0 ≤ b ∧ b < 256

/-- However the bytes are cut, the scan gives n, the size and the verdict of a plain file of at most 13 cells,
and nothing for any other file. -/
theorem the_scan (chunks : List (List Int)) : AreBytes chunks → ∃ found, scan chunks = some found ∧ ∀ n size snake,
    found = some (n, size, snake) ↔ n ≤ 13 ∧ ∃ words closed, IsPlain chunks.flatten n words closed ∧ words.length = size ∧
      (snake = true ↔ closed = true ∧ IsSnake n words) := Proofs.the_scan chunks

/-- The last two stages do the same for rows of numbers, each followed by a 0. -/
theorem scan_of_rows (table blocks : List (List Int)) : (∀ block ∈ blocks, block.length < 2 ^ 62) →
    (∀ row ∈ table, row ≠ [] ∧ ∀ x ∈ row, 1 ≤ x ∧ x ≤ 13) → blocks.flatten = table.flatMap (· ++ [0]) →
    ∃ found, scanRows blocks = some found ∧ ∀ n size snake, found = some (n, size, snake) ↔
      ∃ words closed, StandsFor table n words closed ∧ words.length = size ∧ (snake = true ↔ closed = true ∧ IsSnake n words) :=
  Proofs.scan_of_rows table blocks

/-- The last stage says whether the pushes are those of a snake, from any first word. -/
theorem scan_of_skeleton (n : Nat) (first : Word) (blocks : List (List Int)) : n ≤ 13 → IsPerm n first →
    ∃ snake, isSnakeOf n blocks = some snake ∧
      (snake = true ↔ ∃ words, AsPushes n first blocks.flatten words true ∧ IsSnake n words) :=
  Proofs.scan_of_skeleton n first blocks

/- A snake, a file that is no snake, and one that is not plain. -/
example : scan [ascii "1 2", ascii " 3\n3 3 3"] = some (some (3, 3, true)) :=
  (the_scan _ (by unfold AreBytes; decide +kernel)).elim fun _ ⟨e, h⟩ => e.trans <| congrArg some <| (h ..).2
    ⟨by decide, Spec.C3, true, Proofs.plain_by_rows (by decide +kernel), rfl, iff_of_true rfl ⟨rfl, c3.1⟩⟩
example : scan [ascii "1 2 3\n2 1 3"] = some (some (3, 2, false)) :=
  (the_scan _ (by unfold AreBytes; decide +kernel)).elim fun _ ⟨e, h⟩ => e.trans <| congrArg some <| (h ..).2
    ⟨by decide, [[1, 2, 3], [2, 1, 3]], true, Proofs.plain_by_rows (by decide +kernel), rfl,
      iff_of_false nofun fun h => Proofs.rejects (by decide_cbv) h.2⟩
example : scan [ascii "1, 2"] = some none :=
  (the_scan _ (by unfold AreBytes; decide +kernel)).elim fun _ ⟨e, h⟩ => e.trans <| congrArg some <|
    Option.eq_none_iff_forall_ne_some.2 fun (_, _, _) found =>
      have ⟨_, _, _, plain, _⟩ := (h ..).1 found; Proofs.no_rows (by decide +kernel) _ _ _ plain
example := scan_of_rows [[1, 2, 3], [3, 3, 3]] [[1, 2], [3, 0, 3, 3, 3, 0]] (by decide) (by decide) rfl
example := scan_of_skeleton 3 _ [[3], [3, 3]] (by decide) (.refl _)

/-! ## Certificates -/

/-- A certificate that `certify` accepts expands to a snake of the stated size, on the cells of its last level.
This covers every base, tree and ring, copies of different paths, and rounds with their odd words. And a position
that `locate` gives is the word's position in that snake. -/
theorem certificate (levels : List Spec.Level) (size : Int) (atlas : Spec.Atlas)
    (accepted : Spec.certify levels size = some atlas) :
    ∃ (n : Nat) (words : List Word), levels.getLast?.map (·.n) = some (n : Int) ∧ Spec.expansion levels = some words ∧
      IsSnake n words ∧ words.length = size ∧
      ∀ w (j : Nat), Spec.locate atlas ⟨0, w⟩ = some (j : Int) → words[j]? = some w :=
  Proofs.Certificate.certify_sound accepted

/-- Two rounds in S_4 over the cycle of S_3. Each takes the words from 1 2 3 to `last`, and ends in t_4, t_4. -/
def twoRounds (last : Word) : List Spec.Level :=
  [⟨3, [⟨0, []⟩], [⟨[1, 2, 3], [⟨0, 0, [3]⟩, ⟨0, 0, [3]⟩, ⟨0, 0, [3]⟩]⟩]⟩,
   ⟨4, [⟨0, [1, 2, 3]⟩, ⟨0, last⟩], [⟨[1, 2, 3, 4], [⟨0, 1, [4, 4]⟩, ⟨0, 1, [4, 4]⟩]⟩]⟩]

example : (Spec.certify (twoRounds [1, 2, 3]) 4).isSome := by decide_cbv
example : Spec.expansion (twoRounds [1, 2, 3]) = some [[1, 2, 3, 4], [4, 1, 2, 3], [3, 4, 1, 2], [2, 3, 4, 1]] := by
  decide +kernel
example : (Spec.certify (twoRounds [3, 1, 2]) 6).isNone := by decide_cbv

end Front
