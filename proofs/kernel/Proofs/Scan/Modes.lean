import Proofs.Plain.Definitions

/-! The automaton of `scan_bytes` finds the rows of the definition, as long as no number is above 13. -/
namespace Proofs.Scan

def modeAfter (mode byte : Int) : Int :=
  if mode = 0 ∧ byte = 239 ∨ mode = 1 ∧ byte = 187 ∨ mode = 2 ∧ byte = 191 then mode + 1
  else if mode = 1 ∨ mode = 2 ∨ mode = 6 then 6
  else if byte = 10 then 3
  else if mode = 5 ∨ byte < 32 ∧ byte ≠ 9 ∧ byte ≠ 13 then 6
  else if byte = 13 then 5
  else if mode = 4 ∨ byte = 35 then 4
  else if byte = 9 ∨ byte = 32 then 3
  else
    let number := 10 * (if 16 ≤ mode then mode - 16 else 0) + (byte - 48)
    if (48 ≤ byte ∧ byte ≤ 57) ∧ 1 ≤ number ∧ number ≤ 13 then 16 + number else 6

/-- What one byte adds to the output, and what many do. -/
def emitted (mode byte : Int) : List Int :=
  (if modeAfter mode byte < 16 ∧ 16 ≤ mode then [mode - 16] else []) ++ if byte = 10 then [0] else []

def tokens (mode : Int) : List Int → List Int
  | [] => []
  | b :: rest => emitted mode b ++ tokens (modeAfter mode b) rest

theorem tokens_append (mode : Int) (a b : List Int) :
    tokens mode (a ++ b) = tokens mode a ++ tokens (a.foldl modeAfter mode) b := by
  induction a generalizing mode <;> simp_all [tokens]

/-- The output, unless the automaton gives up. -/
def lex (mode : Int) (bytes : List Int) : Option (List Int) :=
  if bytes.foldl modeAfter mode = 6 then none else some (tokens mode bytes)

theorem stays_not_plain (bytes : List Int) : bytes.foldl modeAfter 6 = 6 := by
  induction bytes <;> simp_all [modeAfter]

@[simp] theorem lex_not_plain (bytes : List Int) : lex 6 bytes = none := by simp [lex, stays_not_plain]

theorem lex_cons (mode b : Int) (rest : List Int) :
    lex mode (b :: rest) = (lex (modeAfter mode b) rest).map (emitted mode b ++ ·) := by
  by_cases h : rest.foldl modeAfter (modeAfter mode b) = 6 <;> simp [lex, tokens, h]

theorem lex_append (mode : Int) (a b : List Int) : lex mode (a ++ b) =
    if (a ++ b).foldl modeAfter mode = 6 then none else (lex mode a).map (· ++ tokens (a.foldl modeAfter mode) b) := by
  by_cases h : a.foldl modeAfter mode = 6 <;> simp [lex, tokens_append, h, stays_not_plain]

/-! ### Numbers -/

/-- The start of a number up to 13. -/
abbrev IsSmall (field : List Int) : Prop := (field.head? ≠ some 48 ∧ ∀ b ∈ field, 48 ≤ b ∧ b ≤ 57) ∧ decimal field ≤ 13

theorem decimal_snoc (field : List Int) (b : Int) : decimal (field ++ [b]) = 10 * decimal field + (b - 48) := by simp [decimal]

theorem snoc_induction {α : Type} {P : List α → Prop} (nil : P []) (snoc : ∀ l x, P l → P (l ++ [x])) (l : List α) : P l := by
  rw [← l.reverse_reverse]; induction l.reverse <;> simp_all

theorem decimal_pos {field : List Int} (head : field.head? ≠ some 48) (digits : ∀ b ∈ field, 48 ≤ b ∧ b ≤ 57) :
    field ≠ [] → 1 ≤ decimal field := by
  induction field using snoc_induction with
  | nil => simp
  | snoc l b ih =>
    have := digits b (by simp)
    rw [decimal_snoc]
    cases l with
    | nil => simp [decimal] at head ⊢; omega
    | cons a l => have := ih head (List.forall_mem_append.1 digits).1 (by simp); omega

theorem isSmall_snoc (field : List Int) (b : Int) : IsSmall (field ++ [b]) ↔
    IsSmall field ∧ (48 ≤ b ∧ b ≤ 57) ∧ 1 ≤ 10 * decimal field + (b - 48) ∧ 10 * decimal field + (b - 48) ≤ 13 := by
  have := @decimal_pos field
  simp only [IsSmall, decimal_snoc, List.forall_mem_append, List.forall_mem_singleton]
  cases field with
  | nil => simp [decimal]; omega
  | cons a l => simp only [List.cons_append, List.head?_cons] at this ⊢; grind

theorem IsSmall.start {field more : List Int} (h : IsSmall (field ++ more)) : IsSmall field := by
  induction more using snoc_induction with
  | nil => simpa using h
  | snoc l b ih => exact ih ((isSmall_snoc _ b).1 (by simpa using h)).1

/-- The mode after the first digits of a field. -/
def modeOf (field : List Int) : Int := if field = [] then 3 else 16 + decimal field

theorem IsSmall.cases {field : List Int} (h : IsSmall field) :
    field = [] ∧ modeOf field = 3 ∧ decimal field = 0 ∨
      field ≠ [] ∧ modeOf field = 16 + decimal field ∧ 1 ≤ decimal field ∧ decimal field ≤ 13 := by
  have := decimal_pos h.1.1 h.1.2
  by_cases e : field = [] <;> simp [modeOf, e, h.2]
  · rfl
  · exact this e

/-- A byte that ends a field. -/
theorem lex_gap {field : List Int} (h : IsSmall field) {b mode : Int} (rest : List Int)
    (gap : (b = 32 ∨ b = 9) ∧ mode = 3 ∨ b = 35 ∧ mode = 4 ∨ b = 13 ∧ mode = 5) :
    lex (modeOf field) (b :: rest) = (lex mode rest).map (([field].filter (· ≠ [])).map decimal ++ ·) := by
  have c := h.cases
  have after : modeAfter (modeOf field) b = mode := by unfold modeAfter; grind
  have : emitted (modeOf field) b = ([field].filter (· ≠ [])).map decimal := by unfold emitted; grind
  rw [lex_cons, after, this]

/-! ### Lines -/

/-- What follows a line: CR LF, or LF if the line does not end in CR. -/
def IsEnd (line ending : List Int) : Prop := 10 ∉ line ∧ (ending = [13, 10] ∨ ending = [10] ∧ line.getLast? ≠ some 13)

variable {line ending rest field : List Int}

theorem IsEnd.tail {b : Int} (h : IsEnd (b :: line) ending) : b ≠ 10 ∧ IsEnd line ending := by
  unfold IsEnd at h ⊢; cases line <;> grind

theorem IsEnd.inner_cr (h : IsEnd (13 :: line) ending) : lex 5 (line ++ (ending ++ rest)) = none := by
  cases line with
  | nil => obtain rfl : ending = [13, 10] := (by simpa [IsEnd] using h); simp [lex_cons, modeAfter]
  | cons b line => simp [lex_cons, modeAfter, h.tail.2.tail.1]

abbrev IsText (line : List Int) : Prop := ∀ b ∈ line, b = 9 ∨ 32 ≤ b

theorem lex_comment (h : IsEnd line ending) :
    lex 4 (line ++ (ending ++ rest)) = if IsText line then (lex 3 rest).map (0 :: ·) else none := by
  induction line with
  | nil => obtain rfl | ⟨rfl, -⟩ := h.2 <;> simp [lex_cons, modeAfter, emitted, IsText, Function.comp_def]
  | cons b line ih =>
    have ⟨feed, later⟩ := h.tail
    simp only [List.cons_append, lex_cons, IsText, List.forall_mem_cons]
    by_cases cr : b = 13
    · subst cr; simp [modeAfter, h.inner_cr]
    by_cases text : b = 9 ∨ 32 ≤ b
    · simp [show modeAfter 4 b = 4 by unfold modeAfter; grind, emitted, feed, ih later, text, IsText]
    · simp [show modeAfter 4 b = 6 by unfold modeAfter; grind, text]

/-- The fields of a line whose first field has begun. -/
noncomputable def fieldsFrom (field line : List Int) : List (List Int) :=
  ((line.takeWhile (· ≠ 35)).splitOnPPrepend (fun b => b = 32 ∨ b = 9) field.reverse).filter (· ≠ [])

theorem fieldsFrom_cons (b : Int) : fieldsFrom field (b :: line) = if b = 35 then [field].filter (· ≠ [])
    else if b = 32 ∨ b = 9 then [field].filter (· ≠ []) ++ fieldsFrom [] line else fieldsFrom (field ++ [b]) line := by
  unfold fieldsFrom
  rw [← List.filter_append]
  repeat' split
  all_goals simp_all [List.splitOnPPrepend_cons_eq_if, -List.filter_append]

theorem small_of_fields (h : ∀ f ∈ fieldsFrom field line, IsSmall f) : IsSmall field := by
  by_cases e : field = []
  · subst e; decide
  obtain ⟨more, _, split⟩ := List.exists_cons_of_ne_nil
    (List.splitOnP_ne_nil (fun b => b = 32 ∨ b = 9) (line.takeWhile (· ≠ 35)))
  exact (h (field ++ more) (by rw [fieldsFrom, List.splitOnPPrepend_eq_modifyHead, split]; simp [e])).start

theorem lex_line (h : IsEnd line ending) (small : IsSmall field) : lex (modeOf field) (line ++ (ending ++ rest)) =
    if IsText line ∧ ∀ f ∈ fieldsFrom field line, IsSmall f then
      (lex 3 rest).map ((fieldsFrom field line).map decimal ++ 0 :: ·) else none := by
  induction line generalizing field with
  | nil =>
    have fields : fieldsFrom field [] = [field].filter (· ≠ []) := by simp [fieldsFrom]
    rw [if_pos ⟨nofun, by rw [fields]; grind⟩, fields]
    obtain rfl | ⟨rfl, -⟩ := h.2
    · simp [lex_gap small _ (.inr (.inr ⟨rfl, rfl⟩)), lex_cons 5, modeAfter, emitted, Function.comp_def]
    · have c := small.cases
      have after : modeAfter (modeOf field) 10 = 3 := by unfold modeAfter; grind
      have : emitted (modeOf field) 10 = ([field].filter (· ≠ [])).map decimal ++ [0] := by unfold emitted; grind
      simp [lex_cons, after, this]
  | cons b line ih =>
    have ⟨feed, later⟩ := h.tail
    have c := small.cases
    have done : (∀ f ∈ [field].filter (· ≠ []), IsSmall f) = True := eq_true (by grind)
    have text : IsText (b :: line) ↔ (b = 9 ∨ 32 ≤ b) ∧ IsText line := List.forall_mem_cons
    simp only [List.cons_append, fieldsFrom_cons, text]
    by_cases cr : b = 13
    · subst cr; simp [lex_gap small _ (.inr (.inr ⟨rfl, rfl⟩)), h.inner_cr]
    by_cases hash : b = 35
    · subst hash
      simp only [if_true, done, lex_gap small _ (.inr (.inl ⟨rfl, rfl⟩)), lex_comment later]
      by_cases clean : IsText line
      · rw [if_pos clean, if_pos ⟨⟨by decide, clean⟩, trivial⟩]; simp [Function.comp_def]
      · rw [if_neg clean, if_neg fun h => clean h.1.2]; rfl
    by_cases gap : b = 32 ∨ b = 9
    · have next := ih later (field := []) (by decide)
      rw [show modeOf [] = 3 from rfl] at next
      simp only [hash, gap, if_true, if_false, List.forall_mem_append, done, lex_gap small _ (.inl ⟨gap, rfl⟩), next,
        show b = 9 ∨ 32 ≤ b by omega, true_and]
      split <;> simp [Function.comp_def, *]
    simp only [hash, gap, if_false, lex_cons]
    by_cases more : IsSmall (field ++ [b])
    · have digit := ((isSmall_snoc field b).1 more).2
      have longer : modeOf (field ++ [b]) = 16 + (10 * decimal field + (b - 48)) := by simp [modeOf, decimal_snoc]
      have after : modeAfter (modeOf field) b = modeOf (field ++ [b]) := by clear ih done text small more; unfold modeAfter; grind
      have : emitted (modeOf field) b = [] := by simp [emitted, feed]; omega
      simp only [after, this, ih later more, show b = 9 ∨ 32 ≤ b by omega, true_and]; simp
    · have digit := fun h => more ((isSmall_snoc field b).2 ⟨small, h⟩)
      have after : modeAfter (modeOf field) b = 6 := by clear ih done text small more; unfold modeAfter; grind
      rw [after, if_neg fun h => more (small_of_fields h.2)]; simp

/-! ### Files -/

def unended (line : List Int) : List Int := if line.getLast? = some 13 then line.dropLast else line

abbrev IsSmallLine (line : List Int) : Prop := IsText line ∧ ∀ f ∈ fieldsOf line, IsSmall f

theorem lex_lines {lines : List (List Int)} (h : ∀ line ∈ lines, 10 ∉ line) : lex 3 (lines.flatMap (· ++ [10])) =
    if ∀ line ∈ lines.map unended, IsSmallLine line then
      some ((lines.map unended).flatMap fun line => (fieldsOf line).map decimal ++ [0]) else none := by
  induction lines with
  | nil => rfl
  | cons line lines ih =>
    rw [List.forall_mem_cons] at h
    obtain ⟨ending, e, ends⟩ : ∃ ending, line ++ [10] = unended line ++ ending ∧ IsEnd (unended line) ending := by
      unfold unended; split
      · obtain ⟨l, rfl⟩ := List.getLast?_eq_some_iff.1 ‹_›
        exact ⟨[13, 10], by simp, by grind, .inl rfl⟩
      · exact ⟨[10], rfl, h.1, .inr ⟨rfl, ‹_›⟩⟩
    have := lex_line (rest := lines.flatMap (· ++ [10])) (field := []) ends (by decide)
    rw [List.flatMap_cons, e, List.append_assoc]
    refine this.trans ?_
    simp only [ih h.2, show fieldsFrom [] = fieldsOf from rfl, List.map_cons, List.forall_mem_cons]
    by_cases a : IsSmallLine (unended line) <;> by_cases b : ∀ line ∈ lines.map unended, IsSmallLine line
    · rw [if_pos a, if_pos b, if_pos ⟨a, b⟩]; simp
    · rw [if_pos a, if_neg b, if_neg fun h => b h.2]; rfl
    all_goals rw [if_neg a, if_neg fun h => a h.1]

theorem split_lines (text : List Int) :
    (text.splitOn 10).flatMap (· ++ [10]) = text ++ [10] ∧ ∀ line ∈ text.splitOn 10, 10 ∉ line := by
  induction text with
  | nil => simp
  | cons b text ih =>
    obtain ⟨line, lines, e⟩ := List.exists_cons_of_ne_nil (List.splitOn_ne_nil 10 text)
    rw [List.splitOn_cons_eq_if_modifyHead]
    rw [e] at ih ⊢; split <;> simp at ih ⊢ <;> grind

theorem lex_mark (bytes : List Int) :
    lex 0 (bytes ++ [10]) = lex 3 ((if bytes.take 3 = [0xEF, 0xBB, 0xBF] then bytes.drop 3 else bytes) ++ [10]) := by
  have same {b : Int} (h : b ≠ 239) (rest) : lex 0 (b :: rest) = lex 3 (b :: rest) := by
    simp [lex_cons, emitted, modeAfter, h]
  obtain _ | ⟨a, bytes⟩ := bytes
  · exact same (by decide) _
  by_cases ha : a = 239
  case neg => simp [ha, same ha]
  obtain _ | ⟨b, bytes⟩ := bytes
  · subst ha; decide
  by_cases hb : b = 187
  case neg => simp [ha, hb, lex_cons, modeAfter]
  obtain _ | ⟨c, bytes⟩ := bytes
  · subst ha hb; decide
  by_cases hc : c = 191 <;> simp [ha, hb, hc, lex_cons, modeAfter, emitted]

theorem lex_file (bytes : List Int) : lex 0 (bytes ++ [10]) = if ∀ line ∈ linesOf bytes, IsSmallLine line then
    some ((linesOf bytes).flatMap fun line => (fieldsOf line).map decimal ++ [0]) else none := by
  rw [lex_mark, ← (split_lines _).1, lex_lines (split_lines _).2]; rfl

end Proofs.Scan
