import Proofs.Scan.Numbers
import Proofs.Scan.Table
import Proofs.Scan.Pushes

/-! The three stages together: the final statements on the scan. -/
namespace Proofs
open Scan
variable {blocks : List (List Int)}

theorem Scan.gives_scan_end {n : Nat} {kind filled : Int} {first word row : List Int} (sound : Sound n first word row) :
    Gives (Spec.scan_end [n, kind, filled] first word (zeros 1)) fun (count, last) => ∀ pushes,
      Seen.finish ⟨kind, first.take n, word.take n, row.take filled.toNat, pushes⟩ =
        if 0 ≤ count then some (n, pushes ++ last.take count.toNat) else none := by
  have ⟨cells, lengths, _, perm⟩ := sound
  have known : (first.take n).length = n := by simp; omega
  delta Spec.scan_end Spec.OF_WORDS Spec.OF_PUSHES
  simp only [Option.bind_eq_bind, gives_bind, gives_load, show entry [n, kind, filled] 0 = n from rfl,
    show entry [n, kind, filled] 1 = kind from rfl]
  refine ⟨by simp, by simp, gives_loop (fun k same => same = 1 ↔ word.take k = first.take k) (by simp) (fun k same lt h => ?_) ?_⟩
  · simp only [gives_bind, gives_load, Option.pure_def, gives_some, take_entry (show k < word.length by omega),
      take_entry (show k < first.length by omega), List.append_singleton_inj, ← h]
    omega
  · intro same h
    have := pushOf_small perm (first.take n)
    simp only [Int.toNat_natCast] at this h
    simp only [push_into_eq (n := n) (by omega) lengths.2.1 lengths.1 perm, gives_some, gives_storeByte, Option.pure_def,
      Seen.finish, ← List.length_eq_zero_iff, known, ← h]
    refine ⟨by omega, by decide, fun pushes => ?_⟩
    by_cases a : n = 0 <;> by_cases b : kind = 2 ∨ kind = 1 ∧ same = 1 <;> simp [a, b, put, zeros]

theorem Scan.gives_pushesOf (numbers : ∀ block ∈ blocks, AreNumbers block) : Gives (pushesOf blocks) fun (plain, n, pushes) =>
    n ≤ 13 ∧ (seen blocks.flatten).bind Seen.finish = if plain then some (n, pushes.flatten) else none := by
  simp only [pushesOf, Option.bind_eq_bind, gives_bind]
  refine (gives_stage (fun input (state, first, word, row) => ∃ n kind filled pushes, state = [n, kind, filled] ∧
      Sound n first word row ∧ (0 ≤ filled ∧ filled ≤ 13) ∧ view n kind filled first word row pushes = seen input)
    (fun input => (seen input).map (·.pushes)) (fun _ => True)
    ⟨0, 0, 0, [], rfl, ⟨.inl rfl, by decide, areSmall_zeros _, .refl _⟩, by decide, rfl⟩ rfl ?_).mono ?_
  · rintro input ⟨_, first, word, row⟩ ⟨n, kind, filled, before, rfl, sound, open_row, was⟩ block mem
    obtain ⟨⟨count, _, first', word', row', pushes⟩, e, n', kind', filled', rfl, sound, open_row, plain, now⟩ :=
      gives_scan_numbers (kind := kind) sound open_row (numbers block mem).1 (numbers block mem).2 before
    have next : seen (input ++ block) = (seen input).bind (block.foldlM Seen.step) := List.foldlM_append
    simp only [e, Option.bind_some, Option.pure_def, gives_some, next, ← was, ← now, plain]
    refine ⟨⟨_, _, _, _, rfl, sound, open_row, rfl⟩, trivial, ?_⟩
    by_cases a : kind' = 6 <;> by_cases b : kind = 6 <;> simp [view, a, b] at now ⊢
  · rintro ⟨plain, ⟨_, first, word, row⟩, done⟩ ⟨⟨n, kind, filled, pushes, rfl, sound, -, was⟩, -, out⟩
    have cells := sound.cells
    obtain ⟨n, rfl⟩ := Int.eq_ofNat_of_zero_le (a := n) (by omega)
    refine (gives_scan_end sound).mono fun (count, last) h => gives_some.2 ⟨by simp; omega, ?_⟩
    rw [← was] at out ⊢
    by_cases bad : kind = 6 <;> cases plain <;> simp [view, bad, h] at out ⊢
    simp [out]

/-- The last two stages have a value on any numbers, and on rows it is right. -/
theorem Scan.gives_scanRows (numbers : ∀ block ∈ blocks, AreNumbers block) : Gives (scanRows blocks) fun found =>
    ∀ table : List Word, blocks.flatten = table.flatMap (· ++ [0]) → (∀ r ∈ table, ∀ x ∈ r, 1 ≤ x) → ∀ n size snake,
      found = some (n, size, snake) ↔ n ≤ 13 ∧ ∃ words closed, StandsFor (table.filter (· ≠ [])) n words closed ∧
        words.length = size ∧ (snake = true ↔ closed = true ∧ IsSnake n words) := by
  obtain ⟨⟨plain, m, pushes⟩, e, cells, out⟩ := gives_pushesOf numbers
  obtain ⟨verdict, f, -⟩ := scan_of_pushes m _ pushes cells isPerm_identity
  simp only [scanRows, e, f, Option.bind_eq_bind, Option.bind_some, Option.pure_def, gives_some]
  intro table cut positive n size snake
  obtain ⟨none, large⟩ | ⟨k, first, _, words, closed, found, -, perm, stands, length, iff⟩ := seen_rows positive
  · obtain rfl : plain = false := by simpa [← cut, out] using none
    exact iff_of_false nofun fun ⟨_, _, _, h, _⟩ => by have := large _ _ _ h; omega
  obtain ⟨rfl, rfl, rfl⟩ : plain = true ∧ m = k ∧ pushes.flatten = _ := by simpa [← cut, out] using found
  have right : verdict = true ↔ closed = true ∧ IsSnake m words := by
    have := scan_of_pushes m first pushes cells perm
    rw [f] at this; exact (gives_some.1 this).trans iff
  refine ⟨?_, fun ⟨_, _, _, other, count, h⟩ => ?_⟩
  · rintro ⟨⟩; exact ⟨cells, _, _, stands, length, right⟩
  · obtain ⟨rfl, rfl, rfl⟩ := stands.unique other
    rw [← count, length, Bool.eq_iff_iff.2 (right.trans h.symm)]; rfl

theorem scan_of_rows (table blocks : List (List Int)) (short : ∀ block ∈ blocks, block.length < 2 ^ 62)
    (small : ∀ row ∈ table, row ≠ [] ∧ ∀ x ∈ row, 1 ≤ x ∧ x ≤ 13) (cut : blocks.flatten = table.flatMap (· ++ [0])) :
    ∃ found, scanRows blocks = some found ∧ ∀ n size snake, found = some (n, size, snake) ↔
      ∃ words closed, StandsFor table n words closed ∧ words.length = size ∧ (snake = true ↔ closed = true ∧ IsSnake n words) := by
  refine (gives_scanRows fun block mem => ⟨by have := short block mem; omega, fun x hx => ?_⟩).mono fun found h n size snake => ?_
  · obtain ⟨row, hr, hx⟩ := List.mem_flatMap.1 (cut ▸ List.mem_flatten.2 ⟨block, mem, hx⟩)
    have := (small row hr).2 x; grind
  · rw [h table cut fun r hr x hx => ((small r hr).2 x hx).1, List.filter_eq_self.2 fun r hr => by simpa using (small r hr).1]
    refine and_iff_right_of_imp ?_
    rintro ⟨_, _, ⟨first, _, rfl, two, perm, -⟩, -⟩
    have := (small first (.head _)).2 n (perm.mem.2 (by omega)); omega

theorem the_scan (chunks : List (List Int)) (bytes : AreBytes chunks) : ∃ found, scan chunks = some found ∧ ∀ n size snake,
    found = some (n, size, snake) ↔ n ≤ 13 ∧ ∃ words closed, IsPlain chunks.flatten n words closed ∧ words.length = size ∧
      (snake = true ↔ closed = true ∧ IsSnake n words) := by
  obtain ⟨⟨plain, blocks⟩, e, numbers, out⟩ := gives_numbersOf bytes
  obtain ⟨found, f, right⟩ := gives_scanRows numbers
  refine ⟨if plain then found else none, by simp [scan, e, f], fun n size snake => ?_⟩
  rw [lex_file] at out
  split at out
  · next small =>
    obtain ⟨rfl, cut⟩ := by simpa using out
    have table : rows chunks.flatten = some _ := if_pos fun line h => ⟨(small line h).1, fun f hf => ((small line h).2 f hf).1⟩
    simp only [IsPlain, table, Option.some.injEq, exists_eq_left', if_true]
    refine right _ (by rw [← cut, List.flatMap_map]) ?_ n size snake
    simp only [List.forall_mem_map]
    intro line h field hf
    have numeral := ((small line h).2 field hf).1
    exact decimal_pos numeral.1 numeral.2 (by simpa using (List.mem_filter.1 hf).2)
  · next large =>
    obtain rfl : plain = false := by simpa using out
    refine iff_of_false nofun fun ⟨cells, _, _, ⟨table, e, stands⟩, _⟩ => large fun line h => ?_
    obtain ⟨lines, e⟩ := Option.ite_none_right_eq_some.1 e
    refine ⟨(lines line h).1, fun field hf => ⟨(lines line h).2 field hf, ?_⟩⟩
    have mem : (fieldsOf line).map decimal ∈ table :=
      Option.some.inj e ▸ List.mem_filter.2 ⟨List.mem_map_of_mem h, by simpa using List.ne_nil_of_mem hf⟩
    obtain ⟨first, rest, rfl⟩ := List.exists_cons_of_ne_nil (List.ne_nil_of_mem mem)
    have := (inside_of_standsFor stands).2 _ mem _ (List.mem_map_of_mem hf)
    omega

/-- The last stage alone, in the front file's terms. -/
theorem scan_of_skeleton (n : Nat) (first : Word) (blocks : List (List Int)) (cells : n ≤ 13) (perm : IsPerm n first) :
    ∃ snake, isSnakeOf n blocks = some snake ∧
      (snake = true ↔ ∃ words, AsPushes n first blocks.flatten words true ∧ IsSnake n words) := by
  refine Gives.mono (scan_of_pushes n first blocks cells perm) fun snake h => h.trans ?_
  simp only [asPushes_iff]
  refine ⟨fun ⟨inside, closed, h⟩ => ⟨_, ⟨fun e => h.1.1 (by rw [e]; rfl), inside, rfl, by simp [closed]⟩, h⟩, ?_⟩
  rintro ⟨_, ⟨-, inside, rfl, closed⟩, h⟩
  exact ⟨inside, by simpa using closed, h⟩

end Proofs
