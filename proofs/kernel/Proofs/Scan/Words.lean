import Proofs.Scan.Rows
import Proofs.Scan.Stage

/-! What the helpers of `scan_numbers` return. -/
namespace Proofs.Scan
variable {n : Nat} {word row : List Int}

theorem take_eq_iff (a : n ≤ word.length) (b : n ≤ row.length) :
    word.take n = row.take n ↔ ∀ j : Int, 0 ≤ j → j < n → entry word j = entry row j := by
  induction n with
  | zero => simp; omega
  | succ n ih => rw [take_entry a, take_entry b, List.append_singleton_inj, ih (by omega) (by omega)]; grind

theorem holds_word_eq (cells : n ≤ 14) (length : row.length = 14) (small : AreSmall row) :
    Spec.holds_word row n = some (if IsPerm n (row.take n) then 1 else 0) := by
  apply Gives.eq
  simp only [Spec.holds_word, Option.bind_eq_bind, gives_bind]
  refine gives_loop (fun k found => ∃ set : Nat, found = set ∧ set < 2 ^ 14 ∧ ∀ j : Nat, set.testBit j ↔ (j : Int) ∈ row.take k)
    ⟨0, by simp⟩ ?_ ?_
  · rintro k _ lt ⟨set, rfl, below, bits⟩
    have ⟨low, high⟩ := small.entry k
    obtain ⟨x, e⟩ := Int.eq_ofNat_of_zero_le low
    have bit : 2 ^ x < 2 ^ 14 := Nat.pow_lt_pow_right (by decide) (by omega)
    have shift : Machine.shl 1 x = some ((2 ^ x : Nat) : Int) := (shl_nat (a := 1) (by omega)).trans (by rw [Nat.one_mul, fit_nat (by omega)])
    simp only [gives_bind, gives_load, e, shift, gives_some, or_nat (a := set) (b := 2 ^ x) (by omega) (by omega), Option.pure_def]
    refine ⟨by omega, _, rfl, Nat.or_lt_two_pow below bit, fun j => ?_⟩
    simp [take_entry (show k < row.length by omega), e, bits, Nat.testBit_two_pow, Int.natCast_inj, eq_comm (a := x)]
  · rintro _ ⟨set, rfl, -, bits⟩
    have power : 0 < 2 ^ n ∧ 2 ^ n ≤ 2 ^ 14 := ⟨Nat.two_pow_pos n, Nat.pow_le_pow_right (by decide) cells⟩
    have shift : Machine.shl 2 n = some ((2 * 2 ^ n : Nat) : Int) := (shl_nat (a := 2) (by omega)).trans (fit_nat (by omega))
    have full (j : Nat) : ((2 ^ n - 1) <<< 1).testBit j ↔ 1 ≤ j ∧ j ≤ n := by simp; omega
    have : (set : Int) = (2 * 2 ^ n : Nat) - 2 ↔ IsPerm n (row.take n) := by
      rw [show (set : Int) = (2 * 2 ^ n : Nat) - 2 ↔ set = (2 ^ n - 1) <<< 1 by rw [Nat.shiftLeft_eq]; omega]
      refine ⟨fun h => isPerm_iff.2 ⟨by simp; omega, fun x hx => ?_⟩, fun h => Nat.eq_of_testBit_eq fun j => ?_⟩
      · have inside := mem_identity.1 hx
        obtain ⟨j, rfl⟩ := Int.eq_ofNat_of_zero_le (a := x) (by omega)
        exact (bits j).1 (h ▸ (full j).2 (by omega))
      · rw [Bool.eq_iff_iff, bits, full, Int.toNat_natCast, h.mem]; omega
    simp only [shift, gives_bind, gives_some, Machine.sub, gives_fit, Option.pure_def, this, and_true]; omega

theorem copy_word_eq (a : n ≤ word.length) (b : n ≤ row.length) :
    ∃ copy, Spec.copy_word row n word = some ((n : Int), copy) ∧ copy.length = word.length ∧ copy.take n = row.take n := by
  suffices Gives (Spec.copy_word row n word) fun r => r.1 = n ∧ r.2.length = word.length ∧ r.2.take n = row.take n by
    obtain ⟨⟨_, copy⟩, e, ⟨⟩, h⟩ := this; exact ⟨copy, e, h⟩
  simp only [Spec.copy_word, Option.bind_eq_bind, gives_bind]
  refine gives_loop (fun k copy => copy.length = word.length ∧ copy.take k = row.take k) ⟨rfl, rfl⟩ ?_ (by simp)
  rintro k copy lt ⟨length, same⟩
  simp [take_put_succ (show k < copy.length by omega), take_entry (show k < row.length by omega), same]; omega

/-- The row is t_i of the word, entry by entry. -/
def Shifts (word row : List Int) (count i : Int) : Prop :=
  entry word (i - 1) = entry row 0 ∧ ∀ j, 0 ≤ j → j < count → entry row (j + 1) = entry word (if j + 1 < i then j else j + 1)

theorem entry_take {j : Int} (h : j < n) : entry (row.take n) j = entry row j := by unfold entry; grind

theorem entry_t {i : Nat} (low : 1 ≤ i) (high : i ≤ word.length) {j : Int} (h : 0 ≤ j) :
    entry (t i word) j = entry word (if j = 0 then i - 1 else if j < i then j - 1 else j) := by
  obtain ⟨p, x, q, rfl, rfl⟩ := split_at word low high
  obtain ⟨_ | j, rfl⟩ := Int.eq_ofNat_of_zero_le h
  · simp [t_append, entry]
  rw [t_append _ _ _ rfl, if_neg (by omega)]; unfold entry; grind

theorem shifts_iff {i : Nat} (a : n ≤ word.length) (b : n ≤ row.length) (inside : 2 ≤ i ∧ i ≤ n) :
    Shifts word row (n - 1) i ↔ row.take n = t i (word.take n) := by
  have length : (t i (word.take n)).length = n := by rw [t_length (by omega)]; simp; omega
  have pushed {j : Int} (low : 0 ≤ j) (high : j < n) :
      entry (t i (word.take n)) j = entry word (if j = 0 then i - 1 else if j < i then j - 1 else j) := by
    rw [entry_t (by omega) (by simp; omega) low, entry_take (by omega)]
  rw [← List.take_of_length_le (Nat.le_of_eq length), take_eq_iff b (by omega)]
  refine ⟨fun h j low high => ?_, fun h => ⟨?_, fun j low high => ?_⟩⟩
  · rw [pushed low high]; split
    · simp [*, h.1]
    · simpa using h.2 (j - 1) (by omega) (by omega)
  · rw [h 0 (by omega) (by omega), pushed (by omega) (by omega)]; rfl
  · rw [h _ (by omega) (by omega), pushed (by omega) (by omega), if_neg (by omega), Int.add_sub_cancel]

theorem gives_push_into (cells : n ≤ 13) (a : word.length = 14) (b : row.length = 14) : Gives (Spec.push_into word row n) fun i =>
    (2 ≤ i ∧ i ≤ n) ∧ Shifts word row (n - 1) i ∨
    i = 0 ∧ ∀ i : Int, 2 ≤ i ∧ i ≤ n → Shifts word row (n - 1) i → ∃ j, 0 ≤ j ∧ j < i - 1 ∧ entry word j = entry row 0 := by
  simp only [Spec.push_into, Option.bind_eq_bind, gives_bind, Machine.sub, gives_fit]
  refine ⟨by omega, gives_loop (fun k (i, wrong) => (0 ≤ wrong ∧ wrong ≤ k) ∧
    (i = 0 ∨ (2 ≤ i ∧ i ≤ k + 1) ∧ entry word (i - 1) = entry row 0) ∧
    (∀ j : Int, 1 ≤ j → j ≤ k → i = 0 ∨ j + 1 < i → entry word j ≠ entry row 0) ∧
    (wrong = 0 ↔ ∀ j : Int, 0 ≤ j → j < k → entry row (j + 1) = entry word (if i = 0 ∨ j + 1 < i then j else j + 1))) ?_ ?_ ?_⟩
  · exact ⟨by omega, .inl rfl, by omega, iff_of_true rfl (by omega)⟩
  · rintro k ⟨i, wrong⟩ lt ⟨range, found, unseen, right⟩
    have one_more (P : Int → Prop) : (∀ j : Int, 0 ≤ j → j < (k + 1 : Nat) → P j) ↔ (∀ j : Int, 0 ≤ j → j < k → P j) ∧ P k := by
      grind
    refine gives_ite.2 ⟨fun zero => ?_, fun later => ?_⟩
    all_goals simp only [gives_bind, Machine.add, gives_fit, gives_load, Option.pure_def, gives_some, one_more]; clear one_more
    all_goals repeat refine ⟨by omega, ?_⟩
    all_goals repeat' apply And.intro
    all_goals grind
  · rintro ⟨i, wrong⟩ ⟨range, found, unseen, right⟩
    simp only [Option.pure_def, gives_some]
    by_cases good : wrong = 0 ∧ i ≠ 0
    · rw [if_pos good.1]
      exact .inl ⟨by omega, by omega, fun j low high => by simpa [good.2] using right.1 good.1 j low (by omega)⟩
    refine .inr ⟨by omega, fun other inside shifts => ?_⟩
    have := unseen (other - 1) (by omega) (by omega)
    have top := shifts.1
    by_cases same : other = i
    · exact (good ⟨right.2 fun j low high => by simpa [same, show i ≠ 0 by omega] using shifts.2 j low (by omega), by omega⟩).elim
    · exact ⟨i - 1, by omega⟩

theorem push_into_eq (cells : n ≤ 13) (a : word.length = 14) (b : row.length = 14) (perm : IsPerm n (word.take n)) :
    Spec.push_into word row n = some (pushOf (word.take n) (row.take n)) := by
  refine ((gives_push_into cells a b).mono fun i h => ?_).eq
  have shifts {i : Int} (inside : 2 ≤ i ∧ i ≤ n) : Shifts word row (n - 1) i ↔ row.take n = t i.toNat (word.take n) := by
    rw [← shifts_iff (by omega) (by omega) (by omega), Int.toNat_of_nonneg (by omega)]
  obtain ⟨inside, h⟩ | ⟨rfl, none⟩ := h <;> obtain ⟨zero, no⟩ | ⟨range, e⟩ := pushOf_cases perm (row.take n)
  · exact (no ⟨i.toNat, by omega, (shifts inside).1 h⟩).elim
  · have := t_index perm.nodup (by rw [perm.length]; omega) (by rw [perm.length]; omega) (((shifts inside).1 h).symm.trans e)
    omega
  · exact zero.symm
  · have h := (shifts range).2 e
    obtain ⟨j, low, high, again⟩ := none _ range h
    generalize pushOf _ _ = i at range h high
    obtain ⟨j, rfl⟩ := Int.eq_ofNat_of_zero_le low
    obtain ⟨k, hk⟩ := Int.eq_ofNat_of_zero_le (a := i - 1) (by omega)
    rw [← h.1, hk, ← entry_take (n := n) (by omega), ← entry_take (n := n) (j := k) (by omega),
      entry_nat (by rw [perm.length]; omega), entry_nat (by rw [perm.length]; omega), List.getElem_inj perm.nodup] at again
    omega

end Proofs.Scan
