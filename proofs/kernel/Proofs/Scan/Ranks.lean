import Spec.Scan
import Proofs.Scan.Digits

/-! `push_digits` is a push, a bitmap is a set of words, and `bar_neighbours` adds the neighbours to two sets. -/
namespace Proofs
variable {n k : Nat} {v w : Word} {bitmap taken barred : List Int} {S T B : Word → Prop}

def weightsOf (n : Nat) : List Int := (List.range n).map fun k => (factorial k : Int)

@[simp] theorem length_weightsOf : (weightsOf n).length = n := by simp [weightsOf]
theorem entry_weightsOf (h : k < n) : entry (weightsOf n) k = factorial k := by simp [weightsOf, entry, h]

theorem factorial_fits (h : k ≤ 13) : factorial k < 2 ^ 33 := by revert k; decide

theorem product_fits (a : Int) (h : k ≤ 13) (small : -16 ≤ a ∧ a ≤ 16) :
    -2 ^ 37 ≤ a * factorial k ∧ a * factorial k ≤ 2 ^ 37 := by
  have := factorial_fits h
  have := Int.mul_le_mul_of_nonneg_right small.1 (Int.natCast_nonneg (factorial k))
  have := Int.mul_le_mul_of_nonneg_right small.2 (Int.natCast_nonneg (factorial k))
  omega

theorem rank_fits (cells : n ≤ 13) (perm : IsPerm n w) : 0 ≤ rankOf w ∧ rankOf w < 2 ^ 33 := by
  have := rank_range perm; have := factorial_fits cells; omega

theorem put_put {array : List Int} {i j x y z : Int} (ne : i ≠ j) :
    put (put (put array j x) i y) j z = put (put array j z) i y := by
  unfold put; apply List.ext_getElem?; grind

theorem put_entry {array : List Int} {i : Int} : put array i (entry array i) = array := by
  unfold put entry; split
  · apply List.ext_getElem <;> grind
  · rfl

/-- Each round is a swap that lifts the pushed symbol by one place. Its digit is in `larger`, and not in the array. -/
theorem push_digits_gives (cells : n ≤ 13) (perm : IsPerm n w) {i : Int} (range : 2 ≤ i ∧ i ≤ n) :
    Gives (Spec.push_digits (digitsOf w) i (weightsOf n)) fun result =>
      result = (rankOf (t i.toNat w) - rankOf w, digitsOf (t i.toNat w)) := by
  have size := perm.length
  simp [Spec.push_digits]
  refine ⟨by omega, by omega, by omega, by omega, by omega, ?_⟩
  apply gives_loop fun j (ds, larger, old, change) => ∃ v, IsPerm n v ∧ t (i.toNat - j) v = t i.toNat w ∧
    put ds (i - 1 - j) larger = digitsOf v ∧ old = entry ds (i - 1 - j) ∧ (∀ k : Int, k ≤ i - 1 - j → entry ds k = entry (digitsOf w) k) ∧
    weigh ds n = rankOf w + change ∧ -2 ^ 37 * (j : Int) ≤ change ∧ change ≤ 2 ^ 37 * (j : Int)
  · exact ⟨w, by simp [perm, put_entry, rankOf, size]⟩
  · rintro j ⟨ds, larger, old, change⟩ lt ⟨v, hv, same, digits, rfl, kept, rank, bound⟩
    obtain ⟨k, hk⟩ : ∃ k : Nat, i - 1 - j = k + 1 := ⟨(i - 2 - j).toNat, by omega⟩
    have length : ds.length = n := by simpa [hv.length] using congrArg List.length digits
    rw [hk] at digits kept
    have lower : entry (digitsOf v) (k + 1) = larger := by rw [← digits, entry_put, if_pos (by omega)]
    have upper : entry (digitsOf v) k = entry ds k := by rw [← digits, entry_put, if_neg (by omega)]
    have swap := digits_swapAt (k := k) hv.nodup (by rw [hv.length]; omega)
    simp only [lower, upper] at swap
    have := digit_range v k (by omega); have := digit_range v (k + 1) (by omega)
    have := digit_range w (k + 1) (by omega); have := kept (k + 1) (by omega)
    have weight : entry (weightsOf n) (k + 1) = factorial (k + 1) := entry_weightsOf (k := k + 1) (by omega)
    simp only [gives_bind, gives_fit, gives_load, gives_store, gives_some, hk, Int.add_sub_cancel, weight, length_weightsOf,
      show i - 1 - (j + 1 : Nat) = k by omega]
    generalize falls : (if entry ds k < larger then (1 : Int) else 0) = f at *
    have : 0 ≤ f ∧ f ≤ 1 := by omega
    have := product_fits (k := k + 1) (entry ds k + 1 - f - entry ds (k + 1)) (by omega) (by omega)
    repeat refine And.intro (by omega) ?_
    refine ⟨swapAt k v, hv.swapAt k, ?_, ?_, by grind, by grind, ?_, by omega⟩
    · rw [← same, show i.toNat - j = k + 2 by omega, ← t_swapAt (by rw [hv.length]; omega)]; congr 1; omega
    · rw [swap, ← digits, put_put (by omega)]
    · rw [← Int.natCast_succ, weigh_put (by omega), if_pos (by omega), rank]; simp; omega
  · rintro ⟨ds, larger, old, change⟩ ⟨v, hv, same, digits, -, kept, rank, -⟩
    rw [show i - 1 - (i - 1).toNat = 0 by omega] at digits kept
    obtain rfl : v = t i.toNat w := by rw [← same, show i.toNat - (i - 1).toNat = 1 by omega]; cases v <;> rfl
    have length : ds.length = n := by simpa [hv.length] using congrArg List.length digits
    have top : larger = entry ds 0 := by
      have := digit_range w 0; have := digit_range (t i.toNat w) 0; have := kept 0
      rw [← digits] at *; grind
    rw [top, put_entry] at digits
    simp [rankOf, ← digits, hv.length, rank]; omega

/-! ### Bitmaps -/

def bitAt (bitmap : List Int) (rank : Int) : Bool := (entry bitmap (rank / 8)).toNat.testBit (rank % 8).toNat

/-- The bitmap has a bit for each word of S_n, which is set for those in `S`. -/
structure Stores (n : Nat) (bitmap : List Int) (S : Word → Prop) : Prop where
  room : factorial n ≤ 8 * bitmap.length
  bytes : ∀ k, 0 ≤ entry bitmap k ∧ entry bitmap k < 256
  bit : ∀ v, IsPerm n v → (bitAt bitmap (rankOf v) ↔ S v)

theorem Stores.congr (h : Stores n bitmap S) (same : ∀ v, S v ↔ T v) : Stores n bitmap T :=
  ⟨h.room, h.bytes, fun v hv => (h.bit v hv).trans (same v)⟩

theorem set_bit_gives {rank : Int} (inside : 0 ≤ rank ∧ rank < 8 * bitmap.length) (fits : rank < 2 ^ 63)
    (bytes : ∀ k, 0 ≤ entry bitmap k ∧ entry bitmap k < 256) :
    Gives (Spec.set_bit bitmap rank) fun (was, after) => was = (bitAt bitmap rank).toNat ∧ after.length = bitmap.length ∧
      (∀ k, 0 ≤ entry after k ∧ entry after k < 256) ∧ ∀ r, bitAt after r ↔ r = rank ∨ bitAt bitmap r := by
  have place : Machine.shr rank 3 = some (rank / 8) := by
    obtain ⟨r, rfl⟩ := Int.eq_ofNat_of_zero_le inside.1
    exact shr_nat (b := 3) (by omega) (by omega)
  obtain ⟨byte, hb⟩ := Int.eq_ofNat_of_zero_le (bytes (rank / 8)).1
  obtain ⟨k, hk⟩ := Int.eq_ofNat_of_zero_le (show 0 ≤ rank % 8 by omega)
  have small : byte < 2 ^ 8 := by have := bytes (rank / 8); omega
  have power : 2 ^ k < 2 ^ 8 := Nat.pow_lt_pow_right (by omega) (by omega)
  have both := Nat.or_lt_two_pow small power
  have mask : Machine.shl 1 k = some ((2 ^ k : Nat) : Int) := by
    rw [← Int.natCast_one, shl_nat (by omega), Nat.one_mul, fit_nat (by omega)]
  simp only [Spec.set_bit, place, Option.bind_eq_bind, Option.pure_def, gives_bind, gives_some, gives_load, gives_and_7, gives_and_1,
    gives_storeByte, hb, hk, mask, or_nat (a := byte) (b := 2 ^ k) (by omega) (by omega), shr_nat (a := byte) (b := k) (by omega) (by omega)]
  repeat refine And.intro (by omega) ?_
  refine ⟨Int.natCast_nonneg _, ?_, length_put, by grind, fun r => ?_⟩
  · simp only [bitAt, hb, hk, Int.toNat_natCast, Nat.toNat_testBit]; omega
  · rw [bitAt, bitAt, entry_put]
    split
    · rename_i h
      simp only [h.1, hb, Int.toNat_natCast, Nat.testBit_or, Nat.testBit_two_pow]; grind
    · grind

theorem Stores.set_bit (h : Stores n bitmap S) (cells : n ≤ 13) (perm : IsPerm n w) :
    Gives (Spec.set_bit bitmap (rankOf w)) fun (was, after) =>
      (was = 0 ∧ ¬ S w ∨ was = 1 ∧ S w) ∧ Stores n after fun v => v = w ∨ S v := by
  have := rank_range perm; have := rank_fits cells perm; have := h.room
  refine (set_bit_gives (by omega) (by omega) h.bytes).mono fun (was, after) ⟨old, size, bytes, bits⟩ => ?_
  refine ⟨?_, by omega, bytes, fun v hv => by rw [bits, rank_inj hv perm, h.bit v hv]⟩
  rw [← h.bit w perm, old]; cases bitAt bitmap (rankOf w) <;> simp

theorem bar_neighbours_gives (cells : n ≤ 13) (perm : IsPerm n w) (ht : Stores n taken T) (hb : Stores n barred B) :
    Gives (Spec.bar_neighbours (digitsOf w) n (rankOf w) (weightsOf n) taken barred) fun (fault, taken, barred) =>
      (fault = 0 ∨ fault = 1) ∧ (fault = 0 ↔ ∀ v, Adjacent w v → T v → B v) ∧
      Stores n taken (fun v => Adjacent w v ∨ T v) ∧ Stores n barred fun v => Adjacent w v ∨ B v := by
  have size := perm.length
  simp [Spec.bar_neighbours]
  refine ⟨by omega, ?_⟩
  let Near (k : Nat) (v : Word) := ∃ j < k, v = swapAt j w
  apply gives_loop fun k (taken, barred, fault) => (fault = 0 ∨ fault = 1) ∧ (fault = 0 ↔ ∀ v, Near k v → T v → B v) ∧
    Stores n taken (fun v => Near k v ∨ T v) ∧ Stores n barred fun v => Near k v ∨ B v
  · simpa [Near] using ⟨ht, hb⟩
  · rintro k ⟨taken, barred, fault⟩ lt ⟨flag, sound, ht, hb⟩
    have more (v : Word) : Near (k + 1) v ↔ v = swapAt k w ∨ Near k v := Nat.exists_lt_succ_right.trans Or.comm
    have near := rank_swapAt (k := k) perm (by omega)
    have weight : entry (weightsOf n) (k + 1) = factorial (k + 1) := entry_weightsOf (k := k + 1) (by omega)
    have := digit_range w k (by omega); have := digit_range w (k + 1) (by omega); have := rank_fits cells perm
    simp only [gives_bind, gives_fit, gives_load, gives_some, weight, entry_weightsOf (show k < n by omega), length_weightsOf,
      length_digitsOf, ← near, more]
    generalize entry (digitsOf w) k = upper, entry (digitsOf w) (k + 1) = lower at *
    generalize falls : (if upper < lower then (1 : Int) else 0) = f
    have : 0 ≤ f ∧ f ≤ 1 := by omega
    have := product_fits (k := k) (lower - f - upper) (by omega) (by omega)
    have := rank_fits cells (perm.swapAt k)
    have := product_fits (k := k + 1) (upper + 1 - f - lower) (by omega) (by omega)
    clear near falls
    repeat refine And.intro (by omega) ?_
    refine (ht.set_bit cells (perm.swapAt k)).mono fun (was_taken, taken) ⟨one, ht⟩ => ?_
    refine (hb.set_bit cells (perm.swapAt k)).mono fun (was_barred, barred) ⟨other, hb⟩ => ?_
    exact ⟨by grind, by grind, ht.congr fun _ => or_assoc.symm, hb.congr fun _ => or_assoc.symm⟩
  · have all (v : Word) : Near (n - 1 : Int).toNat v ↔ Adjacent w v := by
      rw [adjacent_iff_swapAt]; exact exists_congr fun k => and_congr_left fun _ => by omega
    simp only [all]; exact fun _ h => h

end Proofs
