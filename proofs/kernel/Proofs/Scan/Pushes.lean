import Proofs.Scan.Definitions
import Proofs.Scan.Ranks
import Proofs.Scan.Walks

/-! The third stage of the scan says yes exactly to the pushes of a snake. -/
namespace Proofs
variable {n : Nat} {w : Word} {s pushes taken barred : List Int} {words : List Word} {fault : Int}

/-- The first loop has passed the pushes `s`, and the second the `words`. A fault is never a false alarm, and
until one is found the bitmaps are right. -/
def Marks (n : Nat) (s : List Int) (words : List Word) (fault : Int) (taken barred : List Int) : Prop :=
  ∃ T B, Stores n taken T ∧ Stores n barred B ∧
    (fault = 1 ∧ ¬ Faultless n s words ∨ fault = 0 ∧ Faultless n s words ∧
      (∀ v, T v ↔ v ∈ words ∨ B v) ∧ ∀ v, B v ↔ Barred (walk (identity n) s) v)

/-- The digits, rank and parity are those of a word: until a fault is found, the one that the pushes lead to. -/
def Stands (n : Nat) (s : List Int) (fault : Int) (digits : List Int) (rank odd : Int) : Prop :=
  ∃ w, IsPerm n w ∧ digits = digitsOf w ∧ rank = rankOf w ∧ odd = parity w ∧ (fault = 0 → w = run (identity n) s)

theorem Marks.flag (h : Marks n s words fault taken barred) : fault = 0 ∨ fault = 1 := by
  obtain ⟨_, _, -, -, h | h⟩ := h <;> simp [h.1]

theorem Marks.stop {i : Int} (h : Marks n s words fault taken barred) (no : ¬ (fault = 0 ∧ 2 ≤ i ∧ i ≤ n)) :
    Marks n (s ++ [i]) words 1 taken barred := by
  obtain ⟨T, B, ht, hb, h⟩ := h
  exact ⟨T, B, ht, hb, .inl ⟨rfl, by rw [faultless_push]; grind⟩⟩

theorem Marks.even {i : Int} (h : Marks n s words 0 taken barred) (range : 2 ≤ i ∧ i ≤ n)
    (even : parity (run (identity n) s) ≠ 1) :
    Marks n (s ++ [i]) words 0 taken barred := by
  obtain ⟨T, B, ht, hb, ⟨⟨⟩, -⟩ | h⟩ := h
  exact ⟨T, B, ht, hb, .inr (by simpa [faultless_push, barred_push, even, range] using h)⟩

theorem Marks.odd {i : Int} (h : Marks n s words 0 taken barred) (cells : n ≤ 13) (range : 2 ≤ i ∧ i ≤ n)
    (perm : IsPerm n w) (here : w = run (identity n) s) (odd : parity w = 1) :
    Gives (Spec.bar_neighbours (digitsOf w) n (rankOf w) (weightsOf n) taken barred) fun (fault, taken, barred) =>
      Marks n (s ++ [i]) words fault taken barred := by
  obtain ⟨T, B, ht, hb, ⟨⟨⟩, -⟩ | ⟨-, good, isT, isB⟩⟩ := h
  refine (bar_neighbours_gives cells perm ht hb).mono fun (fault, taken, barred) ⟨flag, sound, ht, hb⟩ =>
    ⟨_, _, ht, hb, ?_⟩
  have apart := good.2.2
  simp only [faultless_push, barred_push, ← here, odd, good, range, true_and, ← isB] at apart ⊢
  grind

theorem Marks.take (h : Marks n s words fault taken barred) (cells : n ≤ 13) (perm : IsPerm n w)
    {v : Word} (same : fault = 0 → w = v) :
    Gives (Spec.set_bit taken (rankOf w)) fun (again, taken) =>
      Gives (Machine.or fault again) fun after => Marks n s (words ++ [v]) after taken barred ∧ (after = 0 → fault = 0) := by
  obtain ⟨T, B, ht, hb, h⟩ := h
  refine (ht.set_bit cells perm).mono fun (again, taken) ⟨was, ht⟩ => ?_
  have either : Machine.or fault again = some (max fault again) := by
    rcases h with ⟨rfl, -⟩ | ⟨rfl, -⟩ <;> rcases was with ⟨rfl, -⟩ | ⟨rfl, -⟩ <;> rfl
  refine ⟨_, either, ⟨_, B, ht, hb, ?_⟩, by omega⟩
  simp only [faultless_word, List.mem_append, List.mem_singleton]
  grind

/-- What holds between calls, after the pushes `s`. -/
def Scanned (n : Nat) (s : List Int) : Int × List Int × List Int × List Int × List Int → Prop
  | (verdict, state, digits, taken, barred) => ∃ rank odd fault, state = [rank, odd, fault] ∧
    Stands n s fault digits rank odd ∧ Marks n s (walk (identity n) s) fault taken barred ∧
    (verdict = 1 ↔ Faultless n s (walk (identity n) s) ∧ run (identity n) s = identity n ∧ s ≠ [])

theorem Marks.verdict (h : Marks n s (walk (identity n) s) fault taken barred) :
    (0 < taken.length ∧ 0 ≤ entry taken 0) ∧ (fault = 0 ↔ Faultless n s (walk (identity n) s)) ∧
      (fault = 0 → (entry taken 0 % 2 = 1 ↔ s ≠ [])) := by
  obtain ⟨T, B, ht, -, h⟩ := h
  have := ht.room; have := rank_range (isPerm_identity (n := n)); have := ht.bytes 0
  refine ⟨by omega, by grind, fun zero => ?_⟩
  obtain ⟨-, -, isT, isB⟩ := h.resolve_left (by omega)
  have bit := ht.bit _ isPerm_identity
  simp only [rank_identity, bitAt, isT, isB] at bit
  cases s <;> simp [walk, Barred] at bit ⊢ <;> omega

theorem scan_pushes_gives (cells : n ≤ 13) {verdict : Int} {state digits : List Int}
    (h : Scanned n s (verdict, state, digits, taken, barred)) :
    Gives (Spec.scan_pushes pushes pushes.length n (weightsOf n) state digits (zeros pushes.length) taken barred)
      fun (verdict, state, digits, _, taken, barred) => Scanned n (s ++ pushes) (verdict, state, digits, taken, barred) := by
  obtain ⟨rank, odd, fault, rfl, stands, marks, -⟩ := h
  simp only [Spec.scan_pushes, Option.bind_eq_bind, Option.pure_def, gives_bind, gives_load]
  refine ⟨by simp, by simp, by simp, ?_⟩
  let Ranked (k : Nat) (fault : Int) (ranks : List Int) := ranks.length = pushes.length ∧
    ∀ j < k, ∃ w, IsPerm n w ∧ entry ranks j = rankOf w ∧ (fault = 0 → w = run (identity n) (s ++ pushes.take j))
  apply gives_loop fun k (digits, ranks, taken, barred, rank, odd, fault) =>
    Stands n (s ++ pushes.take k) fault digits rank odd ∧
    Marks n (s ++ pushes.take k) (walk (identity n) s) fault taken barred ∧ Ranked k fault ranks
  · simpa [Ranked, zeros, entry] using ⟨stands, marks⟩
  · clear stands marks
    rintro k ⟨digits, ranks, taken, barred, rank, odd, fault⟩ lt ⟨⟨w, perm, rfl, rfl, rfl, here⟩, marks, size, earlier⟩
    have ranked (after : Int) (h : after = 0 → fault = 0) : Ranked (k + 1) after (put ranks k (rankOf w)) :=
      ⟨by simpa, Nat.forall_lt_succ_right.2 ⟨fun j hj => (earlier j hj).imp (by grind), w, by grind⟩⟩
    simp only [gives_bind, gives_load, gives_store, gives_ite, gives_some, gives_fit, gives_and_1, Machine.add, Machine.sub,
      take_entry (show k < pushes.length by omega), ← List.append_assoc]
    generalize entry pushes k = i, s ++ pushes.take k = before at *
    refine ⟨by omega, by omega, ?_,
      fun no => ⟨⟨w, perm, rfl, rfl, rfl, by omega⟩, marks.stop no, ranked 1 (by omega)⟩⟩
    rintro ⟨rfl, range⟩
    have pushed := perm.push (i := i.toNat) (by omega)
    have := rank_fits cells pushed; have := parity_lt w
    have := parity_t (i := i.toNat) perm.nodup (by omega) (by rw [perm.length]; omega)
    refine ⟨fun odd => (marks.odd cells range perm (here rfl) (by omega)).mono fun (_, _, _) marks => ?_,
      fun even => have marks := marks.even range (by rw [← here rfl]; omega); ?_⟩
    all_goals
      refine (push_digits_gives cells perm range).mono ?_
      rintro _ rfl
      exact ⟨by omega, by omega, by omega, by omega,
        ⟨_, pushed, rfl, by omega, by omega, by simp [← here rfl]⟩, marks, ranked _ (by simp)⟩
  clear stands marks
  rintro ⟨digits, ranks, taken, barred, rank, odd, early⟩ ⟨stands, marks, size, ranked⟩
  simp only [Int.toNat_natCast, List.take_length] at stands marks ranked
  apply gives_loop fun k (taken, fault) =>
    Marks n (s ++ pushes) (walk (identity n) (s ++ pushes.take k)) fault taken barred ∧ (fault = 0 → early = 0)
  · simpa using marks
  · rintro k ⟨taken, fault⟩ lt ⟨marks, later⟩
    obtain ⟨w, perm, rank, here⟩ := ranked k (by omega)
    simp only [gives_bind, gives_load, gives_some, rank, take_entry (show k < pushes.length by omega), ← List.append_assoc]
    rw [walk_append (s := [_])]
    exact ⟨by omega, (marks.take cells perm (here ∘ later)).mono fun _ h => h.mono fun _ h => ⟨h.1, later ∘ h.2⟩⟩
  · clear marks
    rintro ⟨taken, late⟩ ⟨marks, later⟩
    simp only [Int.toNat_natCast, List.take_length] at marks
    obtain ⟨w, perm, rfl, rfl, rfl, here⟩ := stands
    have ⟨inside, sound, some_push⟩ := marks.verdict
    have closed := rank_identity ▸ rank_inj perm isPerm_identity
    simp only [gives_bind, gives_load, gives_store, gives_some, gives_and_1]
    refine ⟨by simp, by simp, by simp, by omega, inside.2, _, _, late, rfl,
      ⟨w, perm, rfl, rfl, rfl, here ∘ later⟩, marks, ?_⟩
    clear ranked marks; grind

/-- For any blocks of any integers, and from any first word. -/
theorem scan_of_pushes (n : Nat) (first : Word) (blocks : List (List Int)) (cells : n ≤ 13) (perm : IsPerm n first) :
    Gives (isSnakeOf n blocks) fun snake => snake = true ↔
      (∀ i ∈ blocks.flatten, 2 ≤ i ∧ i ≤ n) ∧ run first blocks.flatten = first ∧ IsSnake n (walk first blocks.flatten) := by
  simp only [isSnakeOf, Option.bind_eq_bind, Option.pure_def, gives_bind]
  refine (gives_fold (fun done => Scanned n done.flatten) ?_ fun done pushes (_, _, _, _, _) _ h => ?_).mono ?_
  · have empty : Stores n (zeros (8 * (factorial n / 64 + 1))) fun _ => False :=
      ⟨by simp [zeros]; omega, by simp [zeros], by simp [zeros, bitAt]⟩
    exact ⟨0, 0, 0, rfl,
      ⟨_, isPerm_identity, digits_identity.symm, rank_identity.symm, by simp [parity_identity], fun _ => rfl⟩,
      ⟨_, _, empty, empty, by simp [Faultless, Barred, walk]⟩, by simp⟩
  · simpa [weightsOf] using scan_pushes_gives (pushes := pushes) cells h
  · rintro ⟨verdict, _⟩ ⟨_, _, _, -, -, -, h⟩
    rw [gives_some, beq_iff_eq, h, faultless_iff]
    exact ⟨snake_renamed isPerm_identity perm, snake_renamed perm isPerm_identity⟩

end Proofs
