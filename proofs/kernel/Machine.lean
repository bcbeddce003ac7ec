/-!
What the operators mean in code that is also compiled: see machine.py. This file is trusted.

Each has no value wherever CPython and 64-bit machine code could differ. So where the translation of a call has
a value, both return it: nothing overflowed, no index was out of range, and no byte was cut.
-/
namespace Machine

def fit (x : Int) : Option Int := if -2 ^ 63 ≤ x ∧ x < 2 ^ 63 then some x else none

def add (a b : Int) : Option Int := fit (a + b)
def sub (a b : Int) : Option Int := fit (a - b)
def mul (a b : Int) : Option Int := fit (a * b)

/-- An operator on bits takes no negative number, and no shift of 64 places or more. -/
def bits (f : Nat → Nat → Nat) (a b : Int) : Option Int := if 0 ≤ a ∧ 0 ≤ b then fit (f a.toNat b.toNat) else none

def and (a b : Int) : Option Int := bits (· &&& ·) a b
def or (a b : Int) : Option Int := bits (· ||| ·) a b
def shl (a b : Int) : Option Int := if b < 64 then bits (· <<< ·) a b else none
def shr (a b : Int) : Option Int := if b < 64 then bits (· >>> ·) a b else none

def load (array : List Int) (i : Int) : Option Int := if 0 ≤ i then array[i.toNat]? else none

def store (array : List Int) (i x : Int) : Option (List Int) :=
  if 0 ≤ i ∧ i < array.length then some (array.set i.toNat x) else none

def storeByte (array : List Int) (i x : Int) : Option (List Int) := if 0 ≤ x ∧ x < 256 then store array i x else none

/-- `for k in range(count)`, on the variables that it changes. -/
def loop {σ : Type} (count : Int) (state : σ) (body : σ → Int → Option σ) : Option σ :=
  (List.range count.toNat).foldlM (fun state (k : Nat) => body state k) state

end Machine
