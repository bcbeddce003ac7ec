import Proofs.Plain.Unique
import Proofs.Meaning.Permutations
import Proofs.Scan.Walks

/-! The automaton of `scan_numbers`, and the pushes that it finds in a table of rows. -/
namespace Proofs.Scan
variable {n : Nat} {v w z first r : Word} {l rest table words : List Word}

scoped instance : Decidable (IsPerm n w) := inferInstanceAs (Decidable (w.Perm _))

open Classical in
/-- The push from one word to another, or 0. -/
noncomputable def pushOf (w v : Word) : Int := if h : IsPush w.length w v then (h.choose : Nat) else 0

theorem pushOf_cases (perm : IsPerm n w) (v : Word) :
    pushOf w v = 0 ∧ ¬ IsPush n w v ∨ (2 ≤ pushOf w v ∧ pushOf w v ≤ n) ∧ v = t (pushOf w v).toNat w := by
  obtain rfl := perm.length
  unfold pushOf; split
  · next h => exact .inr ⟨by have := h.choose_spec.1; omega, h.choose_spec.2⟩
  · exact .inl ⟨rfl, ‹_›⟩

/-- What the stage knows while the file can still be plain. `kind` is 0, then 1 for words or 2 for pushes. -/
structure Seen where
  (kind : Int) (first word row : Word) (pushes : List Int)

abbrev ArePushes (n : Nat) (r : List Int) : Prop := ∀ i ∈ r, 2 ≤ i ∧ i ≤ n

noncomputable def Seen.endRow (s : Seen) (r : Word) : Option Seen :=
  if IsPerm s.first.length r then some ⟨1, s.first, r, [], s.pushes ++ [pushOf s.word r]⟩
  else if s.first = [] ∧ (2 ≤ r.length ∧ r.length ≤ 13) ∧ IsPerm r.length r then some ⟨s.kind, r, r, [], s.pushes⟩
  else if s.kind = 0 ∧ ArePushes s.first.length r then some ⟨2, s.first, s.word, [], s.pushes ++ r⟩ else none

noncomputable def Seen.step (s : Seen) (x : Int) : Option Seen :=
  let new := if x > 0 then [x] else []
  if s.kind = 2 then if x = 1 ∨ x > s.first.length then none else some { s with pushes := s.pushes ++ new }
  else if x = 0 ∧ s.row ++ new ≠ [] ∨ 13 < (s.row ++ new).length then s.endRow (s.row ++ new)
  else some { s with row := s.row ++ new }

noncomputable def seen (numbers : List Int) : Option Seen := numbers.foldlM Seen.step ⟨0, [], [], [], []⟩

/-- n and all the pushes, with that of `scan_end`. -/
noncomputable def Seen.finish (s : Seen) : Option (Nat × List Int) :=
  if s.first = [] then none
  else some (s.first.length, s.pushes ++ if s.kind = 2 ∨ s.kind = 1 ∧ s.word = s.first then [] else [pushOf s.word s.first])

/-! ### A row at a time -/

noncomputable def Seen.line (s : Seen) (r : Word) : Option Seen :=
  if s.kind = 2 then if ArePushes s.first.length r then some { s with pushes := s.pushes ++ r } else none else s.endRow r

theorem more_pushes {s : Seen} (kind : s.kind = 2) (positive : ∀ x ∈ r, 1 ≤ x) : (r ++ [0]).foldlM Seen.step s = s.line r := by
  induction r generalizing s with
  | nil => simp [Seen.step, Seen.line, kind, ArePushes]
  | cons x r ih =>
    rw [List.forall_mem_cons] at positive
    have pos : x > 0 := positive.1
    rw [List.cons_append, List.foldlM_cons, Seen.step, Seen.line]
    simp only [kind, pos, if_true, ArePushes, List.forall_mem_cons]
    by_cases bad : x = 1 ∨ x > s.first.length
    · rw [if_pos bad, if_neg (by omega)]; rfl
    · simp only [bad, if_false, Option.bind_eq_bind, Option.bind_some, show 2 ≤ x ∧ x ≤ s.first.length by omega, true_and]
      rw [ih rfl positive.2]; simp [Seen.line, ArePushes]

theorem long_row {s : Seen} (cells : s.first.length ≤ 13) (long : 13 < r.length) : s.endRow r =
    if s.kind = 0 ∧ ArePushes s.first.length r then some ⟨2, s.first, s.word, [], s.pushes ++ r⟩ else none := by
  rw [Seen.endRow, if_neg fun h => by have := h.length; omega, if_neg (by omega)]

theorem more_of_row {s : Seen} (kind : s.kind ≠ 2) (cells : s.first.length ≤ 13) (positive : ∀ x ∈ r, 1 ≤ x)
    (some_number : s.row ++ r ≠ []) : (r ++ [0]).foldlM Seen.step s = s.endRow (s.row ++ r) := by
  induction r generalizing s with
  | nil => simp_all [Seen.step]
  | cons x r ih =>
    rw [List.forall_mem_cons] at positive
    have pos : x > 0 := positive.1
    rw [List.cons_append, List.foldlM_cons, Seen.step, List.append_cons s.row x r]
    simp only [kind, pos, if_true, if_false, show x ≠ 0 by omega, false_and, false_or]
    split
    · next long =>
      generalize s.row ++ [x] = row at long
      rw [long_row cells long, long_row (r := row ++ r) cells (by simp; omega)]
      simp only [ArePushes, List.forall_mem_append, ← and_assoc (a := s.kind = 0)]
      split
      · next h =>
        rw [Option.bind_eq_bind, Option.bind_some, more_pushes rfl positive.2]
        simp only [eq_true h, true_and, Seen.line, if_true, ArePushes, List.append_assoc]
      · next h => simp only [h, false_and, if_false]; rfl
    · exact ih (s := { s with row := s.row ++ [x] }) kind cells positive.2 (by simp)

theorem by_lines {s : Seen} (done : s.row = []) (cells : s.first.length ≤ 13) (positive : ∀ r ∈ table, ∀ x ∈ r, 1 ≤ x) :
    (table.flatMap (· ++ [0])).foldlM Seen.step s = (table.filter (· ≠ [])).foldlM Seen.line s := by
  induction table generalizing s with
  | nil => rfl
  | cons r table ih =>
    rw [List.forall_mem_cons] at positive
    rw [List.flatMap_cons, List.foldlM_append]
    by_cases empty : r = []
    · have : s.step 0 = some s := by cases s; simp_all [Seen.step]
      simpa [empty, this] using ih done cells positive.2
    have : (r ++ [0]).foldlM Seen.step s = s.line r := by
      by_cases kind : s.kind = 2
      · exact more_pushes kind positive.1
      · rw [more_of_row kind cells positive.1 (by simp [empty]), Seen.line, if_neg kind, done]; rfl
    rw [this, List.filter_cons_of_pos (by simpa), List.foldlM_cons]
    refine Option.bind_congr fun next h => ?_
    have : next.row = [] ∧ next.first.length ≤ 13 := by
      clear ih this positive; unfold Seen.line Seen.endRow at h
      repeat' split at h
      all_goals cases h
      all_goals simp [*]
    exact ih this.1 this.2 positive.2

/-! ### The whole table -/

/-- The pushes from `w` through the list. -/
noncomputable def links (w : Word) : List Word → List Int
  | [] => []
  | v :: l => pushOf w v :: links v l

theorem links_snoc : links w (l ++ [z]) = links w l ++ [pushOf (l.getLastD w) z] := by
  induction l generalizing w with
  | nil => rfl
  | cons v l ih => rw [List.cons_append, links, ih, List.getLastD_cons]; rfl

theorem lines_of_pushes (pushes : List Int) : rest.foldlM Seen.line ⟨2, first, w, [], pushes⟩ =
    if ArePushes first.length rest.flatten then some ⟨2, first, w, [], pushes ++ rest.flatten⟩ else none := by
  induction rest generalizing pushes with
  | nil => simp [ArePushes]
  | cons r rest ih =>
    simp only [List.foldlM_cons, Seen.line, if_true, List.flatten_cons, ArePushes, List.forall_mem_append]
    split
    · next h => simp only [eq_true h, true_and, Option.bind_eq_bind, Option.bind_some, ih, ArePushes, List.append_assoc]
    · next h => simp only [h, false_and, if_false]; rfl

theorem lines_of_words (pushes : List Int) (known : first ≠ []) : rest.foldlM Seen.line ⟨1, first, w, [], pushes⟩ =
    if ∀ r ∈ rest, IsPerm first.length r then some ⟨1, first, rest.getLastD w, [], pushes ++ links w rest⟩ else none := by
  induction rest generalizing w pushes with
  | nil => simp [links]
  | cons r rest ih =>
    rw [List.getLastD_cons]
    by_cases h : IsPerm first.length r <;> simp [Seen.line, Seen.endRow, h, known, ih, links]

/-- What the stage makes of a table with no empty row. -/
theorem finish_table (full : ∀ r ∈ first :: rest, r ≠ []) :
    ((first :: rest).foldlM Seen.line ⟨0, [], [], [], []⟩).bind Seen.finish =
    if (2 ≤ first.length ∧ first.length ≤ 13) ∧ IsPerm first.length first then
      if ∀ r ∈ rest, IsPerm first.length r then
        some (first.length, links first ((if rest.getLast? = some first then rest.dropLast else rest) ++ [first]))
      else if ArePushes first.length rest.flatten then some (first.length, rest.flatten) else none
    else none := by
  have known : first ≠ [] := full _ (.head _)
  have : Seen.line ⟨0, [], [], [], []⟩ first = if (2 ≤ first.length ∧ first.length ≤ 13) ∧ IsPerm first.length first then
      some ⟨0, first, first, [], []⟩ else none := by
    obtain ⟨x, r, rfl⟩ := List.exists_cons_of_ne_nil known
    have one : ¬ IsPerm 0 (x :: r) := fun h => nomatch h.length
    have two : ¬ ArePushes 0 (x :: r) := fun h => by have := h x (.head _); omega
    simp only [Seen.line, Seen.endRow, List.length_nil, one, two, true_and, and_false, if_false]; rfl
  rw [List.foldlM_cons, this]
  split
  case isFalse => rfl
  next good =>
  obtain _ | ⟨r, rest⟩ := rest
  · simp [Seen.finish, known, links]
  simp only [Option.bind_eq_bind, Option.bind_some, List.foldlM_cons, Seen.line, Seen.endRow, known, false_and, true_and, if_false,
    List.forall_mem_cons, List.flatten_cons, List.nil_append, Int.reduceEq]
  by_cases perm : IsPerm first.length r
  · have : ¬ ArePushes first.length (r ++ rest.flatten) := fun h => by
      have := h 1 (List.mem_append_left _ (perm.mem.2 (by omega))); omega
    simp only [perm, if_true, true_and, Option.bind_some, lines_of_words _ known, this, if_false]
    split
    case isFalse => rfl
    rw [show [pushOf first r] ++ links r rest = links first (r :: rest) from rfl, ← List.getLastD_cons (a := first)]
    obtain ⟨l, last, e⟩ : ∃ l last, r :: rest = l ++ [last] := ⟨_, _, (List.dropLast_concat_getLast (by simp)).symm⟩
    rw [e]
    by_cases again : last = first <;> simp [Seen.finish, known, again, links_snoc, -List.append_assoc]
  · simp only [perm, if_false, false_and, ArePushes, List.forall_mem_append]
    split
    · next h =>
      simp only [eq_true h, true_and, Option.bind_some, lines_of_pushes, ArePushes]
      split <;> simp [Seen.finish, known]
    · next h => simp only [h, false_and, if_false]; rfl

theorem length_links : (links w l).length = l.length := by induction l generalizing w <;> simp_all [links]

theorem links_walk (perms : ∀ v ∈ w :: l, IsPerm n v) : (Path (IsPush n) w l z → ArePushes n (links w (l ++ [z]))) ∧
    (ArePushes n (links w (l ++ [z])) → walk w (links w (l ++ [z])) = w :: l ∧ run w (links w (l ++ [z])) = z) := by
  induction l generalizing w with
  | nil =>
    have := pushOf_cases (perms w (.head _)) z
    simp [links, walk, Path, ArePushes]; grind
  | cons v l ih =>
    have := pushOf_cases (perms w (.head _)) v
    have ih := ih fun x hx => perms x (.tail _ hx)
    simp only [List.cons_append, links, walk, Path, ArePushes, List.forall_mem_cons, run_cons] at ih ⊢
    rcases this with ⟨e, no⟩ | ⟨inside, e⟩
    · exact ⟨fun h => (no h.1).elim, fun h => by omega⟩
    · rw [← e]; exact ⟨fun h => ⟨inside, ih.1 h.2⟩, fun h => by simpa using ih.2 h.2⟩

theorem snake_links (perms : ∀ v ∈ w :: l, IsPerm n v) : PushesOfSnake n w (links w (l ++ [w])) ↔ IsSnake n (w :: l) := by
  have ⟨inside, follows⟩ := links_walk (z := w) perms
  refine ⟨fun h => (follows h.1).1 ▸ h.2.2, fun h => ?_⟩
  have cycle : Cycle (IsPush n) (w :: l) := cycle_iff.2 ⟨h.1.1, h.1.2.2⟩
  have inside := inside cycle.1
  exact ⟨inside, (follows inside).2, (follows inside).1.symm ▸ h⟩

/-- The stage gives n and one push for each word, and those make a snake just if the rows stand for one. -/
theorem seen_rows (positive : ∀ r ∈ table, ∀ x ∈ r, 1 ≤ x) :
    let found := (seen (table.flatMap (· ++ [0]))).bind Seen.finish
    (found = none ∧ ∀ n words closed, StandsFor (table.filter (· ≠ [])) n words closed → 13 < n) ∨
    ∃ n first pushes words closed, found = some (n, pushes) ∧ (2 ≤ n ∧ n ≤ 13) ∧ IsPerm n first ∧
      StandsFor (table.filter (· ≠ [])) n words closed ∧ words.length = pushes.length ∧
      (PushesOfSnake n first pushes ↔ closed = true ∧ IsSnake n words) := by
  have full : ∀ r ∈ table.filter (· ≠ []), r ≠ [] := by simp
  rw [seen, by_lines rfl (by decide) positive]
  generalize table.filter (· ≠ []) = table at full
  obtain _ | ⟨first, rest⟩ := table
  · exact .inl ⟨rfl, by simp [StandsFor]⟩
  simp only [finish_table full]
  by_cases good : (2 ≤ first.length ∧ first.length ≤ 13) ∧ IsPerm first.length first
  case neg =>
    refine .inl ⟨if_neg good, ?_⟩
    rintro n _ _ ⟨_, _, ⟨⟩, two, perm, -⟩
    rw [perm.length] at good; grind
  rw [if_pos good]
  by_cases perms : ∀ r ∈ rest, IsPerm first.length r
  · refine .inr ⟨_, first, _, _, true, if_pos perms, good.1, good.2, ⟨_, _, rfl, good.1.1, good.2, .inl ⟨perms, rfl, rfl⟩⟩,
      by simp [length_links], (snake_links (List.forall_mem_cons.2 ⟨good.2, fun v hv => perms v ?_⟩)).trans (by simp)⟩
    split at hv
    · exact List.dropLast_subset _ hv
    · exact hv
  rw [if_neg perms]
  by_cases inside : ArePushes first.length rest.flatten
  · have some_push : rest.flatten ≠ [] := fun h => perms fun r hr =>
      (full r (.tail _ hr) (List.flatten_eq_nil_iff.1 h r hr)).elim
    exact .inr ⟨_, first, _, _, _, if_pos inside, good.1, good.2,
      ⟨_, _, rfl, good.1.1, good.2, .inr (asPushes_iff.2 ⟨some_push, inside, rfl, rfl⟩)⟩, length_walk,
      by simp only [PushesOfSnake, eq_true inside, true_and, decide_eq_true_eq]⟩
  · refine .inl ⟨if_neg inside, ?_⟩
    rintro n _ _ ⟨_, _, ⟨⟩, -, perm, h⟩
    obtain rfl := perm.length
    exact (h.elim (perms ·.1) (inside ·.2.1)).elim

end Proofs.Scan
