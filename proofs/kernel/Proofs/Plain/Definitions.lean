import Proofs.Definitions

/-! The definitions of plain files in Front.lean again, so that the proofs can come before it. -/
namespace Proofs

def linesOf (bytes : List Int) : List (List Int) :=
  let text := if bytes.take 3 = [0xEF, 0xBB, 0xBF] then bytes.drop 3 else bytes
  (text.splitOn 10).map fun line => if line.getLast? = some 13 then line.dropLast else line

def fieldsOf (line : List Int) : List (List Int) :=
  ((line.takeWhile (· ≠ 35)).splitOnP fun b => b = 32 ∨ b = 9).filter (· ≠ [])

abbrev IsPlainLine (line : List Int) : Prop :=
  (∀ b ∈ line, b = 9 ∨ 32 ≤ b) ∧ ∀ field ∈ fieldsOf line, field.head? ≠ some 48 ∧ ∀ b ∈ field, 48 ≤ b ∧ b ≤ 57

def decimal (field : List Int) : Int := field.foldl (fun value b => 10 * value + (b - 48)) 0

def rows (bytes : List Int) : Option (List (List Int)) :=
  if ∀ line ∈ linesOf bytes, IsPlainLine line then
    some (((linesOf bytes).map fun line => (fieldsOf line).map decimal).filter (· ≠ []))
  else none

def AsWords (n : Nat) (first : Word) (rest words : List Word) (closed : Bool) : Prop :=
  (∀ w ∈ rest, IsPerm n w) ∧ closed = true ∧ words = first :: if rest.getLast? = some first then rest.dropLast else rest

def AsPushes (n : Nat) (first : Word) (pushes : List Int) (words : List Word) (closed : Bool) : Prop :=
  pushes ≠ [] ∧ (∀ i ∈ pushes, 2 ≤ i ∧ i ≤ n) ∧
    ∃ last, pushes.scanl (fun w i => t i.toNat w) first = words ++ [last] ∧ (closed = true ↔ last = first)

def StandsFor (table : List (List Int)) (n : Nat) (words : List Word) (closed : Bool) : Prop :=
  ∃ first rest, table = first :: rest ∧ 2 ≤ n ∧ IsPerm n first ∧
    (AsWords n first rest words closed ∨ AsPushes n first rest.flatten words closed)

def IsPlain (bytes : List Int) (n : Nat) (words : List Word) (closed : Bool) : Prop :=
  ∃ table, rows bytes = some table ∧ StandsFor table n words closed

end Proofs
