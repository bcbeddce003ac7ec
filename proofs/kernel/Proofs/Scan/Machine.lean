import Machine

/-!
How to read compiled code. `Gives code P` says that the code has a value, and that `P` holds of it. The lemmas
marked `simp` turn that, for code with no loop, into a formula of integers, `entry` and `put`.
-/
namespace Proofs
variable {α β σ : Type} {a b i j x : Int} {array : List Int}

def Gives (code : Option α) (P : α → Prop) : Prop := ∃ value, code = some value ∧ P value

@[simp] theorem gives_some {v : α} {P : α → Prop} : Gives (some v) P ↔ P v := by simp [Gives]
@[simp] theorem gives_none {P : α → Prop} : ¬ Gives none P := by simp [Gives]
@[simp] theorem gives_bind {code : Option α} {next : α → Option β} {P : β → Prop} :
    Gives (code.bind next) P ↔ Gives code fun v => Gives (next v) P := by cases code <;> simp
@[simp] theorem gives_ite {c : Prop} [Decidable c] {yes no : Option α} {P : α → Prop} :
    Gives (if c then yes else no) P ↔ (c → Gives yes P) ∧ (¬ c → Gives no P) := by split <;> simp [*]

theorem Gives.mono {code : Option α} {P Q : α → Prop} (h : Gives code P) (f : ∀ v, P v → Q v) : Gives code Q :=
  h.imp fun v h => ⟨h.1, f v h.2⟩

theorem Gives.eq {code : Option α} {v : α} (h : Gives code (· = v)) : code = some v := by
  obtain ⟨_, h, rfl⟩ := h; exact h

/-! ### Integers -/

@[simp] theorem gives_fit {P : Int → Prop} : Gives (Machine.fit x) P ↔ (-2 ^ 63 ≤ x ∧ x < 2 ^ 63) ∧ P x := by
  unfold Machine.fit; split <;> simp only [gives_some, gives_none, true_and, false_and, *]

attribute [simp] Machine.add Machine.sub Machine.mul

theorem bits_nat (f : Nat → Nat → Nat) (a b : Nat) : Machine.bits f a b = Machine.fit (f a b) := by simp [Machine.bits]

theorem fit_nat {a : Nat} (h : a < 2 ^ 63) : Machine.fit a = some (a : Int) := if_pos (by omega)

theorem or_nat {a b : Nat} (ha : a < 2 ^ 63) (hb : b < 2 ^ 63) : Machine.or a b = some ((a ||| b : Nat) : Int) := by
  rw [Machine.or, bits_nat, fit_nat (Nat.or_lt_two_pow ha hb)]

theorem shl_nat {a b : Nat} (hb : b < 64) : Machine.shl a b = Machine.fit (a * 2 ^ b : Nat) := by
  rw [Machine.shl, if_pos (by omega), bits_nat, Nat.shiftLeft_eq]

theorem shr_nat {a b : Nat} (ha : a < 2 ^ 63) (hb : b < 64) : Machine.shr a b = some ((a / 2 ^ b : Nat) : Int) := by
  rw [Machine.shr, if_pos (by omega), bits_nat, Nat.shiftRight_eq_div_pow, fit_nat (Nat.lt_of_le_of_lt (Nat.div_le_self _ _) ha)]

theorem gives_mask (k : Nat) (small : 2 ^ k < 2 ^ 63) {P : Int → Prop} :
    Gives (Machine.and a (2 ^ k - 1 : Nat)) P ↔ 0 ≤ a ∧ P (a % (2 ^ k : Nat)) := by
  by_cases h : 0 ≤ a
  · obtain ⟨a, rfl⟩ := Int.eq_ofNat_of_zero_le h
    rw [Machine.and, bits_nat, Nat.and_two_pow_sub_one_eq_mod, fit_nat (Nat.lt_trans (Nat.mod_lt _ (Nat.two_pow_pos k)) small)]
    simp
  · simp [Machine.and, Machine.bits, h]

@[simp] theorem gives_and_1 {P : Int → Prop} : Gives (Machine.and a 1) P ↔ 0 ≤ a ∧ P (a % 2) := gives_mask 1 (by decide)
@[simp] theorem gives_and_7 {P : Int → Prop} : Gives (Machine.and a 7) P ↔ 0 ≤ a ∧ P (a % 8) := gives_mask 3 (by decide)
@[simp] theorem gives_and_15 {P : Int → Prop} : Gives (Machine.and a 15) P ↔ 0 ≤ a ∧ P (a % 16) := gives_mask 4 (by decide)

/-! ### Arrays -/

def entry (array : List Int) (i : Int) : Int := if 0 ≤ i then array[i.toNat]?.getD 0 else 0
def put (array : List Int) (i x : Int) : List Int := if 0 ≤ i then array.set i.toNat x else array

@[simp] theorem gives_load {P : Int → Prop} :
    Gives (Machine.load array i) P ↔ (0 ≤ i ∧ i < array.length) ∧ P (entry array i) := by
  unfold Machine.load entry Gives; grind

@[simp] theorem gives_store {P : List Int → Prop} :
    Gives (Machine.store array i x) P ↔ (0 ≤ i ∧ i < array.length) ∧ P (put array i x) := by
  unfold Machine.store put Gives; grind

@[simp] theorem gives_storeByte {P : List Int → Prop} :
    Gives (Machine.storeByte array i x) P ↔ (0 ≤ x ∧ x < 256) ∧ (0 ≤ i ∧ i < array.length) ∧ P (put array i x) := by
  unfold Machine.storeByte; split <;> simp only [gives_store, gives_none, true_and, false_and, *]

@[simp, grind =] theorem length_put : (put array i x).length = array.length := by unfold put; grind

@[grind =] theorem entry_put :
    entry (put array i x) j = if j = i ∧ 0 ≤ i ∧ i < array.length then x else entry array j := by
  unfold entry put; grind

theorem entry_nat {k : Nat} (h : k < array.length) : entry array k = array[k] := by simp [entry, h]
theorem put_nat {k : Nat} : put array k x = array.set k x := by simp [put]
theorem entry_mem (h : 0 ≤ i ∧ i < array.length) : entry array i ∈ array := by unfold entry; grind
@[simp] theorem entry_zeros {count : Nat} : entry (List.replicate count 0) i = 0 := by unfold entry; grind

theorem take_entry {k : Nat} (h : k < array.length) : array.take (k + 1) = array.take k ++ [entry array k] := by
  rw [entry_nat h, List.take_append_getElem]

/-- A store just past a prefix keeps it, and lengthens it by that entry. -/
theorem take_put {k : Nat} (h : k ≤ i) : (put array i x).take k = array.take k := by
  rw [put, if_pos (by omega), List.take_set_of_le (by omega)]

theorem take_put_succ {k : Nat} (h : k < array.length) : (put array k x).take (k + 1) = array.take k ++ [x] := by
  rw [take_entry (by simpa), take_put (Int.le_refl _), entry_put, if_pos (by omega)]

/-! ### Loops -/

/-- A fold keeps what holds of the items so far. -/
theorem gives_fold {items : List α} {body : σ → α → Option σ} {start : σ} (Holds : List α → σ → Prop) (first : Holds [] start)
    (step : ∀ done item state, item ∈ items → Holds done state → Gives (body state item) (Holds (done ++ [item]))) :
    Gives (items.foldlM body start) (Holds items) := by
  suffices ∀ done, Holds done start → Gives (items.foldlM body start) (Holds (done ++ items)) from this [] first
  clear first
  induction items generalizing start with
  | nil => simp
  | cons item items ih =>
    intro done h
    simp only [List.foldlM_cons, Option.bind_eq_bind, gives_bind]
    exact (step done item start (.head _) h).mono fun state h => by
      simpa using ih (fun done item state mem => step done item state (.tail _ mem)) _ h

/-- The rule for `for k in range(count)`. `Holds k` is true before the round for k. -/
theorem gives_loop {count : Int} {body : σ → Int → Option σ} {start : σ} {P : σ → Prop} (Holds : Nat → σ → Prop)
    (first : Holds 0 start) (step : ∀ (k : Nat) state, k < count → Holds k state → Gives (body state k) (Holds (k + 1)))
    (last : ∀ state, Holds count.toNat state → P state) : Gives (Machine.loop count start body) P := by
  suffices ∀ m ≤ count.toNat, Gives ((List.range m).foldlM (fun state (k : Nat) => body state k) start) (Holds m) from
    (this _ (Nat.le_refl _)).mono last
  intro m h
  induction m with
  | zero => simpa
  | succ m ih => simpa [List.range_succ] using (ih (by omega)).mono fun state => step m state (by omega)

end Proofs
