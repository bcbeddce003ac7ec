import Proofs.Scan.Words

/-! The second stage: `scan_numbers` runs the automaton of Rows.lean, however the numbers are cut. -/
namespace Proofs.Scan
variable {n kind filled : Int} {first word row : List Int}

/-- What holds of the arrays on any input. -/
structure Sound (n : Int) (first word row : List Int) : Prop where
  cells : n = 0 ∨ 2 ≤ n ∧ n ≤ 13
  lengths : first.length = 14 ∧ word.length = 14 ∧ row.length = 14
  small : AreSmall row
  perm : IsPerm n.toNat (word.take n.toNat)

/-- The automaton's state, as the arrays hold it. -/
def view (n kind filled : Int) (first word row pushes : List Int) : Option Seen :=
  if kind = 6 then none else some ⟨kind, first.take n.toNat, word.take n.toNat, row.take filled.toNat, pushes⟩

theorem pushOf_small {n : Nat} {w : Word} (perm : IsPerm n w) (v : Word) : 0 ≤ pushOf w v ∧ pushOf w v ≤ n := by
  obtain h | h := pushOf_cases perm v <;> have := h.1 <;> omega

/-- The inner loop: a row that is no word is handed on as pushes. -/
theorem gives_hand_on {pushes : List Int} {size filled : Nat} (small : AreSmall row) (smaller : AreSmall pushes)
    (room : filled ≤ row.length ∧ size + filled ≤ pushes.length ∧ pushes.length < 2 ^ 63) (n : Nat) (kind : Int) :
    Gives (Machine.loop filled (pushes, kind) fun (pushes, kind) k => do
      let pushes ← Machine.storeByte pushes (← Machine.add size k) (← Machine.load row k)
      pure (pushes, if 2 ≤ (← Machine.load row k) ∧ (← Machine.load row k) ≤ n then kind else 6)) fun (after, now) =>
    after.length = pushes.length ∧ AreSmall after ∧ after.take (size + filled) = pushes.take size ++ row.take filled ∧
      now = if ArePushes n (row.take filled) then kind else 6 := by
  refine gives_loop (fun k (after, now) => after.length = pushes.length ∧ AreSmall after ∧
    after.take (size + k) = pushes.take size ++ row.take k ∧ now = if ArePushes n (row.take k) then kind else 6)
    (by simpa [ArePushes]) ?_ fun _ h => h
  rintro k ⟨after, _⟩ lt ⟨length, smaller, out, rfl⟩
  have item := small.entry k
  simp only [Option.bind_eq_bind, Option.pure_def, gives_bind, gives_some, Machine.add, gives_fit, gives_load, gives_storeByte,
    length_put, take_entry (show k < row.length by omega)]
  repeat refine ⟨by omega, ?_⟩
  refine ⟨smaller.put _ item, ?_, ?_⟩
  · rw [← List.append_assoc, ← out]; exact take_put_succ (k := size + k) (by omega)
  · simp only [ArePushes, List.forall_mem_append, List.forall_mem_singleton]
    by_cases h : 2 ≤ entry row k ∧ entry row k ≤ n <;> simp only [h, and_true, and_false, if_true, if_false]

seal Machine.loop in -- so that a wrong body is refused at once, and not unfolded
theorem gives_scan_numbers {numbers : List Int} (sound : Sound n first word row) (open_row : 0 ≤ filled ∧ filled ≤ 13)
    (short : numbers.length < 2 ^ 62 + 2) (small : AreSmall numbers) (before : List Int) :
    Gives (Spec.scan_numbers numbers numbers.length [n, kind, filled] first word row (zeros (numbers.length + 14)))
      fun (count, state, first', word', row', pushes) => ∃ n' kind' filled', state = [n', kind', filled'] ∧
        Sound n' first' word' row' ∧ (0 ≤ filled' ∧ filled' ≤ 13) ∧ (0 ≤ count ↔ kind' ≠ 6) ∧
        view n' kind' filled' first' word' row' (before ++ pushes.take count.toNat) =
          (view n kind filled first word row before).bind (numbers.foldlM Seen.step) := by
  generalize start : view n kind filled first word row before = m
  delta Spec.scan_numbers Spec.OF_PUSHES Spec.OF_WORDS Spec.NOT_PLAIN Spec.MAX_CELLS
  simp only [Option.bind_eq_bind, gives_bind, gives_load]
  refine ⟨by simp, by simp, by simp, gives_loop (fun k (first, word, row, pushes, n, kind, filled, size) =>
    Sound n first word row ∧ AreSmall pushes ∧
    (pushes.length = numbers.length + 14 ∧ 0 ≤ filled ∧ filled ≤ 13 ∧ 0 ≤ size ∧ size + filled ≤ k + 13) ∧
    view n kind filled first word row (before ++ pushes.take size.toNat) = m.bind ((numbers.take k).foldlM Seen.step)) ?_ ?_ ?_⟩
  · exact ⟨sound, areSmall_zeros _, by simp [entry, zeros, open_row], by cases m <;> simpa [entry] using start⟩
  case refine_3 =>
    rintro ⟨first, word, row, pushes, n', kind', filled', size⟩ ⟨sound, -, bounds, now⟩
    simp only [Int.toNat_natCast, List.take_length] at now
    simp only [gives_bind, gives_store, length_put, Option.pure_def, gives_some, ← now]
    refine ⟨by simp, by simp, by simp, n', kind', filled', rfl, sound, by omega, by omega, ?_⟩
    by_cases bad : kind' = 6 <;> simp [view, bad]
  clear start sound open_row
  rintro k ⟨first, word, row, pushes, n, kind, filled, size⟩ lt ⟨sound, smaller, bounds, now⟩
  dsimp only
  have next : m.bind ((numbers.take (k + 1)).foldlM Seen.step) =
      (view n kind filled first word row (before ++ pushes.take size.toNat)).bind (·.step (entry numbers k)) := by
    rw [now, take_entry (by omega)]; cases m <;> simp
  rw [next, gives_bind, gives_load]
  refine ⟨by omega, ?_⟩
  have item := small.entry k
  generalize entry numbers k = x at item
  clear now next small m
  have ⟨cells, lengths, small, perm⟩ := sound
  obtain ⟨n, rfl⟩ := Int.eq_ofNat_of_zero_le (a := n) (by omega)
  rw [Int.toNat_natCast] at perm
  have known : (first.take n).length = n := by simp; omega
  refine gives_ite.2 ⟨?_, fun not_pushes => gives_ite.2 ⟨fun plain => ?_, fun bad => ?_⟩⟩
  · rintro rfl
    simp only [gives_bind, gives_storeByte, Machine.add, gives_fit, Option.pure_def, gives_some, length_put]
    refine ⟨by omega, by omega, by omega, sound, smaller.put _ item, by omega, ?_⟩
    rw [take_maybe _ (by omega)]
    by_cases h : x = 1 ∨ x > n <;> simp [view, Seen.step, known, h, -List.length_take]
  case refine_3 => exact gives_some.2 ⟨sound, smaller, by dsimp only; omega, by simp [view, Decidable.not_not.1 bad]⟩
  -- The number joins the row.
  rw [show view n kind filled first word row _ = some _ from if_neg plain]
  simp only [gives_bind, gives_store, Machine.add, gives_fit, Option.bind_some, Seen.step, not_pushes, if_false, Int.toNat_natCast,
    ← take_maybe (array := row) (size := filled) (x := x) (x > 0) (by omega)]
  refine ⟨by omega, by omega, ?_⟩
  obtain ⟨count, e⟩ := Int.eq_ofNat_of_zero_le (a := filled + if x > 0 then 1 else 0) (by omega)
  obtain ⟨size, rfl⟩ := Int.eq_ofNat_of_zero_le (a := size) (by omega)
  have bounds : pushes.length = numbers.length + 14 ∧ count ≤ 14 ∧ size + count ≤ k + 14 := by omega
  have sound : Sound n first word (put row filled x) := ⟨cells, by simpa using lengths, small.put _ item, perm⟩
  simp only [e, Int.toNat_natCast]
  generalize put row filled x = r at sound
  have ⟨_, lengths, small, _⟩ := sound
  have length : (r.take count).length = count := by simp; omega
  simp only [← List.length_pos_iff, length]
  refine gives_ite.2 ⟨fun ends => ?_, fun goes_on => ?_⟩
  case refine_2 => exact gives_some.2 ⟨sound, smaller, by dsimp only; omega, by rw [if_neg (by omega)]; exact if_neg plain⟩
  -- The row ends.
  rw [if_pos (c := x = 0 ∧ 0 < count ∨ 13 < count) (by omega), Seen.endRow]
  simp only [push_into_eq (n := n) (by omega) lengths.2.1 lengths.2.2 perm, holds_word_eq (n := n) (by omega) lengths.2.2 small,
    holds_word_eq (n := count) (by omega) lengths.2.2 small, Option.bind_some, known, length, ← List.length_eq_zero_iff]
  have is_word : (count : Int) = n ∧ (pushOf (word.take n) (r.take n) > 0 ∨ (if IsPerm n (r.take n) then 1 else 0 : Int) = 1) ↔
      IsPerm n (r.take count) := by
    refine ⟨fun ⟨same, h⟩ => ?_, fun h => ?_⟩
    · obtain rfl : count = n := by omega
      obtain ⟨zero, -⟩ | ⟨inside, e⟩ := pushOf_cases perm (r.take count)
      · simpa [zero] using h
      · exact e ▸ perm.push (by omega)
    · obtain rfl := length.symm.trans h.length; simp [h]
  refine gives_ite.2 ⟨fun yes => ?_, fun no => ?_⟩
  · obtain rfl : count = n := by omega
    obtain ⟨copy, e, long, same⟩ := copy_word_eq (n := count) (word := word) (row := r) (by omega) (by omega)
    have := pushOf_small perm (r.take count)
    simp only [e, gives_bind, gives_storeByte, gives_fit, Option.pure_def, gives_some, length_put, if_pos (is_word.1 yes)]
    refine ⟨by omega, by omega, by omega, ⟨cells, by omega, small, same ▸ is_word.1 yes⟩, smaller.put _ (by omega), by omega, ?_⟩
    simp [view, same, take_put_succ (show size < pushes.length by omega)]
  rw [if_neg (mt is_word.2 no)]
  have is_first : (n : Int) = 0 ∧ (2 ≤ (count : Int) ∧ (count : Int) ≤ 13) ∧ (if IsPerm count (r.take count) then 1 else 0 : Int) = 1 ↔
      n = 0 ∧ (2 ≤ count ∧ count ≤ 13) ∧ IsPerm count (r.take count) := and_congr (by omega) (and_congr (by omega) (by simp))
  refine gives_ite.2 ⟨fun yes => ?_, fun no => ?_⟩
  · obtain ⟨one, e, long, same⟩ := copy_word_eq (n := count) (word := first) (row := r) (by omega) (by omega)
    obtain ⟨two, f, wide, again⟩ := copy_word_eq (n := count) (word := word) (row := r) (by omega) (by omega)
    have yes := is_first.1 yes
    simp only [e, f, Option.bind_some, Option.pure_def, gives_some, if_pos yes]
    exact ⟨⟨by omega, by omega, small, again ▸ yes.2.2⟩, smaller, by omega, by simp [view, plain, same, again]⟩
  rw [if_neg (mt is_first.2 no), gives_bind]
  refine (gives_hand_on (size := size) (filled := count) small smaller (by omega) n _).mono ?_
  rintro ⟨after, _⟩ ⟨long, smaller, out, rfl⟩
  simp only [gives_bind, gives_fit, Option.pure_def, gives_some, ← Int.natCast_add, Int.toNat_natCast, out]
  refine ⟨by omega, sound, smaller, by omega, ?_⟩
  by_cases inside : ArePushes n (r.take count)
  · simp only [eq_true inside, if_true, and_true]; split <;> simp [view]
  · simp only [eq_false inside, if_false, and_false]; rfl

end Proofs.Scan
