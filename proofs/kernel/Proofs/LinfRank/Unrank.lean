import Proofs.LinfRank.Descent
import Proofs.LinfRank.Rank

/-! The loop of `linf_unrank` follows the snake in strides, and stops at a word whose rank is the time that it took. -/
namespace Proofs.LinfRank
open Py Linf
variable {n k d : Nat} {a b g m u v w : Word} {time ahead : Int}

/-- The word comes at this time, and `linf_rank` says so unless the cycle has closed. -/
def Ranked (n : Nat) (time : Int) (w : Word) : Prop := At n time w ∧ (w = identity n ∨ Spec.linf_rank w = some time)

/-- The state of the loop once it has found the block. -/
def Found (n : Nat) (time ahead : Int) (k : Nat) (u : Word) : Prop := k < n ∧ ∃ w, Ranked n time w ∧
  if ahead = 0 then u ++ identity k = w else Spec.ascent_word n k u (ahead - descent n k 1) = some w

/-- A descent of d + 1 places, with its ascent, lasts longer than this. -/
def Within (n k d : Nat) (ahead : Int) : Prop := ahead + 2 ≤ descent n k (d + 1) + (n - 1) * d ∨
  d = 0 ∧ (k % 2 = 1 ∧ ahead < descent n k 1 ∨ k + 1 = n ∧ ahead + 2 ≤ descent n k 1 + n)

/-- The state of the loop at the first entry of a block, whose ring is `a`, the barrier and `m`. -/
structure First (n : Nat) (time ahead : Int) (k : Nat) (a m : Word) : Prop where
  low : 1 ≤ k
  high : k < n
  head : (a ++ [barrier k]).head? = some (k + 1 : Int)
  now : At n (time - ahead) (a ++ barrier k :: m ++ identity k)
  rank : entry n k (a ++ barrier k :: m) = time - ahead
  later : 0 ≤ ahead
  within : Within n k m.length ahead

theorem first_of (now : At n (entry n (k + 1) v) (v ++ identity (k + 1))) (low : 1 ≤ k)
    (split : (k + 1 : Int) :: v = a ++ barrier k :: m) (sum : entry n (k + 1) v + 1 + ahead = time) (later : 0 ≤ ahead)
    (within : Within n k m.length ahead) : First n time ahead k a m := by
  have high : k < n := by have := now.ring.length; omega
  have inner := now.enter low
  refine ⟨low, high, head_of split, inner.cast (by rw [split]), ?_, later, within⟩
  rw [← split, entry, if_pos high, after_turned inner.ring.nodup (.refl _)]; omega

namespace First
variable (F : First n time ahead k a (b ++ g))
include F

theorem ring : Ring n k (g ++ a ++ barrier k :: b) := ((timed F.low).moves F.now).ring

theorem entry_eq : entry n k (g ++ a ++ barrier k :: b) =
    time - ahead + descent n k ((b ++ g).length + 1) - descent n k (b.length + 1) := by
  obtain ⟨h, split⟩ := List.head?_eq_some_iff.1 F.head
  have same (l) : a ++ barrier k :: l = (k + 1 : Int) :: (h ++ l) := by simpa using congrArg (· ++ l) split
  have one := after_turned (s := k + 1) (v := h ++ (b ++ g)) F.now.ring.nodup (same _ ▸ .refl _)
  have two := after_turned (s := k + 1) (v := h ++ (b ++ g)) F.ring.nodup ⟨g, _, List.append_assoc .., by simp [same]⟩
  have rank := F.rank
  rw [entry, if_pos F.high, one, places_middle F.now.ring] at rank
  rw [entry, if_pos F.high, two, places_middle F.ring]; omega

theorem moved : At n (entry n k (g ++ a ++ barrier k :: b)) (g ++ a ++ barrier k :: b ++ identity k) :=
  F.entry_eq ▸ (timed F.low).moves F.now

theorem at_entry (sum : ahead = descent n k ((b ++ g).length + 1) - descent n k (b.length + 1)) :
    Found n time 0 k (g ++ a ++ barrier k :: b) :=
  have e : entry n k (g ++ a ++ barrier k :: b) = time := by rw [F.entry_eq]; omega
  ⟨F.high, _, ⟨e ▸ F.moved, .inr (e ▸ rank_entry F.moved F.low)⟩, rfl⟩

/-- The word lies in the ascent, where the block has moved forward over `b`. -/
theorem in_ascent {r : Nat} (sum : ahead = descent n k ((b ++ g).length + 1) + (n - 1) * b.length + r)
    (room : r + 2 ≤ n) (first : b = [] → 1 - k % 2 ≤ r) (one : g.length = 1 → r + 3 ≤ n)
    (top : g = [] → b = [] ∧ k + 1 = n) : Ranked n time (ascent k (g ++ a ++ barrier k :: b) r) := by
  obtain ⟨h, split⟩ := List.head?_eq_some_iff.1 F.head
  have same : g ++ a ++ barrier k :: b = g ++ (k + 1 : Int) :: (h ++ b) := by simpa using congrArg (· ++ b) split
  have ring := same ▸ F.ring
  have fresh : (k + 1 : Int) ∉ g := fun m => (List.nodup_append.1 ring.nodup).2.2 _ m _ (by simp) rfl
  have own : Own n k (g ++ a ++ barrier k :: b) r := by
    refine same ▸ ⟨room, fun _ => ?_⟩
    obtain _ | ⟨x, _ | ⟨y, g⟩⟩ := g <;> simp at top one fresh ⊢ <;> omega
  have now : At n time _ := ((timed F.low).ascends F.low F.high F.now F.head own first fun e => (top e).1).cast rfl
  refine ⟨now, Classical.or_iff_not_imp_left.2 fun open_ => ?_⟩
  rw [rank_ascent now F.ring F.low F.high own, F.entry_eq, places_middle F.ring]
  · simp only [Int.natCast_add, Int.natCast_one, Int.add_sub_cancel, Option.some.injEq]; omega
  rw [same] at open_ ⊢
  obtain _ | ⟨x, g⟩ := g
  · obtain ⟨-, rfl⟩ := top rfl
    have empty : h ++ b = [] := List.eq_nil_of_length_eq_zero (by
      have := ring.length; rw [List.nil_append, List.length_cons] at this; omega)
    refine fun _ => ⟨rfl, Nat.lt_of_not_le fun le => open_ ?_⟩
    simpa [empty, identity_succ] using ascent_whole (k := k) (r := r) (f := [(k + 1 : Int)]) (g := []) (by simp; omega)
  · simp at fresh ⊢; omega

end First

/-- The descent is over: the word comes `count` pushes into the ascent. -/
theorem First.after_descent (F : First n time ahead k a m) {count : Nat} (sum : ahead = descent n k (m.length + 1) + count)
    (own : 1 - k % 2 ≤ count) : ∃ w, Ranked n time w ∧ Spec.ascent_word n k (m ++ a ++ [barrier k]) count = some w := by
  have three := F.now.size.2
  obtain ⟨q, r, room, split⟩ : ∃ q r : Nat, r + 2 ≤ n ∧ (count : Int) = (n - 1) * q + r :=
    ⟨count / (n - 1), count % (n - 1), by have := Nat.mod_lt count (y := n - 1) (by omega); omega, by
      rw [show (n - 1 : Int) = (n - 1 : Nat) by omega]; exact_mod_cast (Nat.div_add_mod ..).symm⟩
  have bounds : q < m.length ∧ (q + 1 = m.length → r + 3 ≤ n) ∨ q = 0 ∧ m.length = 0 ∧ k + 1 = n := by
    have mono (c : Nat) (le : c ≤ q) : (n - 1 : Int) * c ≤ (n - 1) * q := Int.mul_le_mul_of_nonneg_left (by omega) (by omega)
    obtain within | ⟨empty, within⟩ := F.within
    · refine .inl ⟨by have := mono m.length; omega, fun e => ?_⟩
      simp only [← e, Int.natCast_add, Int.mul_add] at within sum; omega
    · have := mono 1; rw [empty, Nat.zero_add] at sum; omega
  obtain ⟨b, g, rfl, rfl, size⟩ := exists_append (u := m) (i := q) (by omega)
  refine ⟨_, F.in_ascent (r := r) (by omega) room (by rintro rfl; simp at split; omega) (by omega)
    (by simp only [← List.length_eq_zero_iff]; omega), ?_⟩
  have := ascent_word_eq (f := b) (g := g ++ a ++ [barrier k]) (by have := F.ring.length; simp at this ⊢; omega) F.low room
  simpa [split] using this

/-- The word comes before the block's next place, so it is the business of the smaller block. -/
theorem First.inner (F : First n time ahead k a (b ++ g)) {left : Int}
    (sum : ahead = descent n k ((b ++ g).length + 1) - descent n k (b.length + 1) + left) (positive : 0 < left)
    (stride : left < descent n k (b.length + 1) - descent n k b.length ∨ b = [] ∧ k % 2 = 0 ∧ left = descent n k 1) :
    ∃ j f m, k = j + 1 ∧ (k : Int) :: (g ++ a ++ barrier k :: b) = f ++ barrier j :: m ∧ First n time (left - 1) j f m := by
  have odd := F.now.size.1
  obtain ⟨j, rfl⟩ : ∃ j, k = j + 1 := ⟨k - 1, by have := F.low; omega⟩
  have low : 1 ≤ j := Nat.pos_of_ne_zero (by rintro rfl; simp only [Nat.zero_add, descent_one odd] at stride; omega)
  obtain ⟨f, m, same, places⟩ := first_places F.ring
  have total := descent_succ odd low (by have := F.high; omega) places
  refine ⟨j, f, m, rfl, same, first_of F.moved low same (by rw [F.entry_eq]; omega) (by omega) ?_⟩
  obtain lt | ⟨rfl, even, e⟩ := stride
  · exact .inl (by omega)
  · have empty : m.length = 0 := by rw [List.length_nil] at places; omega
    simp [empty] at total
    exact .inr (by omega)

/-- The least number of places that take `to_end` pushes or more. -/
theorem least_places {to_end : Int} (size : m.length + 1 + k ≤ n) (enough : to_end ≤ descent n k (m.length + 1)) :
    ∃ b g, m = b ++ g ∧ to_end ≤ descent n k (b.length + 1) ∧ (b = [] ∨ descent n k b.length < to_end) ∧
      (gather (upFrom 1 (m.length + 1)) fun c => (item (descents n k) c).bind fun x => some (if to_end ≤ x then [c] else [])).bind
        List.min? = some (b.length + 1 : Int) := by
  rw [gather_filter (fun c => to_end ≤ descent n k c.toNat) id fun c mem => by
    have := mem_upFrom.1 mem; simp (disch := omega) [item_of_nonneg, item_descents]]
  simp only [List.map_id, Option.bind_some]
  obtain ⟨c, least⟩ := Option.isSome_iff_exists.1 (List.isSome_min?_of_mem (a := (m.length + 1 : Int))
    (l := (upFrom 1 (m.length + 1)).filter fun c => to_end ≤ descent n k c.toNat) (by simp [enough]; omega))
  have ⟨mem, below⟩ := List.min?_eq_some_iff.1 least
  simp only [List.mem_filter, mem_upFrom, decide_eq_true_eq] at mem below
  obtain ⟨b, g, split, count, -⟩ := exists_append (u := m) (i := c.toNat - 1) (by omega)
  obtain rfl : c = b.length + 1 := by omega
  refine ⟨b, g, split, by simpa using mem.2, ?_, least⟩
  have := below b.length
  rw [Int.toNat_natCast] at this; rw [← List.length_eq_zero_iff]; omega

/-- What holds of `(ahead, k, ring)` before the round for `size`. -/
def Invariant (n : Nat) (time : Int) (size : Nat) (s : Int × Int × Word) : Prop := ∃ k : Nat, s.2.1 = k ∧
  (size < k ∧ Found n time s.1 k s.2.2 ∨ size = k ∧ ∃ a m, s.2.2 = a ++ barrier k :: m ∧ First n time s.1 k a m)

theorem unrank_returns (odd : n % 2 = 1) (three : 3 ≤ n) (position : Int) :
    Returns (Spec.linf_unrank n position) (Ranked n ((position - 1) % bound n + 1)) := by
  have positive : (0 : Int) < bound n := by have := bound_pos n; omega
  have whole : Spec.linf_bound n = some (bound n : Int) := linf_bound_eq n
  have later := Int.emod_nonneg (position - 1) (Int.ne_of_gt positive)
  have early := Int.emod_lt_of_pos (position - 1) positive
  simp only [Spec.linf_unrank, whole, mod_pos _ _ positive, range_down, Option.bind_eq_bind, Option.bind_some]
  generalize (position - 1) % bound n = offset at *
  refine Returns.bind (loop_range (fun j => Invariant n (offset + 1) (n - 1 - j)) _ _ _ _ ?start ?round) ?finish
  case start =>
    obtain ⟨k, rfl⟩ : ∃ k, n = k + 1 := ⟨n - 1, by omega⟩
    have top : barrier k = k + 1 := by unfold barrier; omega
    have := descent_top odd rfl (by omega)
    exact ⟨k, by simp, .inr ⟨rfl, [], [], by simp [top], first_of (v := []) (entry_top ▸ .start odd three) (by omega)
      (by simp [top]) (by simp [entry_top]; omega) later (.inr ⟨rfl, .inr ⟨rfl, by simp only; omega⟩⟩)⟩⟩
  case finish =>
    rintro ⟨ahead, _, u⟩ ⟨k, rfl, ⟨-, high, w, ranked, e⟩ | ⟨zero, _, _, -, F⟩⟩
    · have one : item (descents n k) (1 : Int) = some (descent n k 1) := (item_nat _ 1).trans (item_descents (by omega))
      by_cases zero : ahead = 0 <;> simp [zero] at e <;> simpa [zero, descent_pushes_eq high, one, e]
    · have := F.low; omega
  case round =>
    rintro j lt ⟨ahead, _, _⟩ ⟨k, rfl, ⟨past, found⟩ | ⟨size, a, m, rfl, F⟩⟩
    · exact ⟨_, if_neg (by simp; omega), k, rfl, .inl ⟨by omega, found⟩⟩
    show Returns _ _
    simp only at F
    have ring := F.now.ring
    have room : m.length + 1 + k ≤ n := by have := ring.length; simp at this; omega
    have get (c : Nat) (le : c ≤ m.length) : item (descents n k) (c + 1 : Int) = some (descent n k (c + 1)) :=
      (item_nat _ (c + 1)).trans (item_descents (by omega))
    obtain ⟨b, g, split, enough, least, found⟩ :=
      least_places (to_end := descent n k (m.length + 1) - ahead) room (by have := F.later; omega)
    obtain ⟨candidates, all, smallest⟩ := Option.bind_eq_some_iff.1 found
    have turned : Spec.turn_left (a ++ barrier k :: m) (b.length + 1 - (m.length + 1)) = some (g ++ a ++ barrier k :: b) := by
      rw [turn_left_neg (c := g.length) (by simp [split]; omega), split, ← List.cons_append, ← List.append_assoc,
        turn_append (by simp; omega), List.append_assoc]
    rw [if_pos (by simp; omega)]
    simp only [descent_pushes_eq F.high, places_left_eq ring odd F.high, places_middle ring, Option.bind_some,
      Int.natCast_add, Int.natCast_one, get _ (Nat.le_refl _), range_2_eq, plus_int, Int.add_sub_cancel,
      show (m.length + 1 : Int).toNat = m.length + 1 by omega, Option.pure_def, ite_some, decide_eq_true_eq, ge_iff_le, all,
      min_1, smallest, turned, get b.length (by simp [split]), mod_pos _ 2 (by omega), returns_some]
    subst split
    generalize rest : descent n k (b.length + 1) - (descent n k ((b ++ g).length + 1) - ahead) = left
    by_cases zero : left = 0
    · rw [if_neg (by simp [zero])]
      exact ⟨k, rfl, .inl ⟨by omega, zero ▸ F.at_entry (by omega)⟩⟩
    by_cases inside : k % 2 ≤ descent n k ((b ++ g).length + 1) - ahead
    · rw [if_pos (by rw [if_pos (by omega)]; exact decide_eq_true inside)]
      obtain ⟨i, f, m, rfl, same, G⟩ := F.inner (left := left) (by omega) (by omega) (by
        obtain rfl | lt := least
        · simp at *; omega
        · omega)
      exact ⟨i, by simp, .inr ⟨by omega, f, m, same, G⟩⟩
    · rw [if_neg (by rw [if_pos (by omega)]; simpa using inside)]
      obtain rfl : b = [] := least.resolve_right (by have := le_descent odd F.low F.high b.length; omega)
      obtain ⟨count, e⟩ := Int.eq_ofNat_of_zero_le (a := left - descent n k 1) (by simp at rest inside; omega)
      obtain ⟨w, ranked, word⟩ := F.after_descent (count := count) (by simp at rest ⊢; omega) (by simp at rest inside; omega)
      exact ⟨k, rfl, .inl ⟨by omega, F.high, w, ranked, by simpa [zero, e] using word⟩⟩

end Proofs.LinfRank
