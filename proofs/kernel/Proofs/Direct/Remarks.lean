import Spec.Avoiding
import Proofs.Direct.Conjectures

/-! What the paper says between its numbered statements: on trees of 3-graphs, any necklace, and a later start. -/
namespace Proofs.V
open Py
variable {n : Nat} {E : List Edge} {old new : Word}

theorem odd_tree {α : Type} (edges : List (List α)) (vertices : List α) (triples : ∀ e ∈ edges, e.Nodup ∧ e.length = 3)
    (some : vertices ≠ [] ∧ vertices.Nodup) (tree : IsSpanningTree (· ∈ vertices) edges) :
    vertices.length = 2 * edges.length + 1 :=
  have ⟨spans, forest⟩ := (spanning_iff fun e h => (triples e h).1).1 tree
  (spans.count (k := 2) (fun e h => (triples e h).2) some.2 (fun _ => .rfl) (List.head_mem some.1)).2.2 forest

/-- In one size, a move takes a chain tree to a chain tree, and its spare label along. -/
theorem ChainTree.moved (hn : Cells n) (tree : ChainTree n E) (spare : IsSpare n E old) (label : Label n new) :
    ChainTree n (E.map (moveEdge old new)) ∧ new ∉ (E.map (moveEdge old new)).map (·.1) := by
  have ⟨own, unused⟩ := (spare old).2 rfl
  have moves : Moves n n old new := ⟨hn, hn, Nat.le_refl n, own, label⟩
  have avoids : new ∉ (E.map (moveEdge old new)).map (·.1) := by
    rw [List.map_map, List.mem_map]
    exact fun ⟨e, he, same⟩ =>
      unused (List.mem_map.2 ⟨e, he, moves.inj (tree.edges e he).1.1 own.1 (same.trans move_self.symm)⟩)
  refine ⟨Rainbow.chainTree hn ⟨List.forall_mem_map.2 fun e he => (moves.edge (tree.edges e he)).1, ?_⟩
    (fun a b ha hb => ?_) ⟨label, avoids⟩, avoids⟩
  · exact List.pairwise_map.2 (List.pairwise_map.2 ((List.pairwise_map.1 tree.labels).imp_of_mem fun hd he ne same =>
      ne (moves.inj (tree.edges _ hd).1.1 (tree.edges _ he).1.1 same)))
  · obtain ⟨a, ra, rfl⟩ := moves.onto ha.1 (by omega)
    obtain ⟨b, rb, rfl⟩ := moves.onto hb.1 (by omega)
    refine (tree.spans.joined a b ((moves.named ra).2.2.1 ha) ((moves.named rb).2.2.1 hb)).map_pairs
      (move · old new) fun e he => ?_
    have ⟨_, one, two⟩ := moves.edge (tree.edges e he)
    rw [← one, ← two]
    exact joined_edge (List.mem_map_of_mem he)

theorem chain_tree_avoiding_eq (hn : Cells n) (spare : IsSpare n (explicitTree n) old) (label : Label n new) :
    Spec.chain_tree_avoiding new = some (((explicitTree n).map (moveEdge old new)).map linkOf) := by
  have moves : Moves n n old new := ⟨hn, hn, Nat.le_refl n, ((spare old).2 rfl).1, label⟩
  simp only [Spec.chain_tree_avoiding, len_list, plus_int, label.1.cells hn, chain_tree_eq hn, spare_of_eq hn spare,
    Option.bind_eq_bind, Option.bind_some, gather_of_map]
  rw [gather_map (fun e => linkOf (moveEdge old new e)) fun e he => ?_]
  · simp
  simp [linkOf, moves.link_eq ((explicit_chainTree hn).edges e he)]

theorem any_necklace (n : Nat) (label : Word) (hn : Cells n) (h : IsLabel n label) :
    ∃ tree words, Spec.chain_tree_avoiding label = some tree ∧ IsChainTree n tree ∧ (∀ e ∈ tree, e.label ≠ label) ∧
      Spec.direct_snake n tree = some words ∧ IsDirect n words ∧
      ∀ w, w ∈ words ↔ InA n w ∧ ¬ SameNecklace (label ++ [4, 2, 1]) w := by
  rw [isLabel_eq hn] at h
  obtain ⟨old, spare⟩ := (explicit_chainTree hn).spare hn
  have ⟨tree, avoids⟩ := (explicit_chainTree hn).moved hn spare h
  obtain ⟨words, r, value, direct, left, all⟩ := direct_snake n _ hn ((isChainTree_iff hn).2 tree)
  obtain ⟨v, only⟩ := tree.spare hn
  obtain rfl : label = r := ((only label).1 ⟨h, avoids⟩).trans (Option.some.inj ((spare_of_eq hn only).symm.trans left))
  exact ⟨_, words, chain_tree_avoiding_eq hn spare h, (isChainTree_iff hn).2 tree,
    List.forall_mem_map.2 fun e he same => avoids (List.mem_map.2 ⟨e, he, same⟩), value, direct, all⟩

theorem vertex_left_out (n : Nat) (links : List Spec.Link) (triples : List (List Word)) (left : Word)
    (range : n % 2 = 1 ∧ 7 ≤ n) (h : ∀ e ∈ links, IsLink n e) (value : Spec.as_three_graph links = some triples)
    (vertex : IsChain n left ∨ IsLabel n left)
    (nearly : IsSpanningTree (fun v => (IsChain n v ∨ IsLabel n v) ∧ v ≠ left) triples) :
    IsLabel n left ∧ links.length + 1 = factorial (n - 3) / 2 := by
  have hn : Cells n := by omega
  obtain ⟨_, _, same, _, iff⟩ := lemma_12 n links hn h
  obtain rfl := Option.some.inj (value.symm.trans same)
  have tree := iff.2 ⟨left, vertex, nearly⟩
  obtain ⟨E, rfl⟩ := exists_edges hn h
  obtain rfl := Option.some.inj ((as_three_graph_eq E).symm.trans value)
  rw [isChainTree_iff hn] at tree
  rw [isChain_eq hn, isLabel_eq hn] at nearly
  refine ⟨?_, by rw [List.length_map, (tree.spans.chains hn).2.2 tree.forest]⟩
  -- The spare label is on no edge, and from n = 7 there are edges.
  obtain ⟨r, spare⟩ := tree.spare hn
  have ⟨label, unused⟩ := (spare r).2 rfl
  obtain ⟨e, he⟩ : ∃ e, e ∈ E := List.exists_mem_of_length_pos (by
    have count := (tree.spans.chains hn).2.2 tree.forest
    obtain ⟨k, size⟩ : ∃ k, n - 3 = k + 4 := ⟨n - 7, by omega⟩
    have : 4 ≤ factorial (k + 4) := factorial_succ ▸ Nat.le_trans (by omega) (Nat.le_mul_of_pos_left _ factorial_pos)
    rw [size] at count; omega)
  have used := nearly.2.1 e.1 (List.mem_flatten.2 ⟨_, List.mem_map_of_mem he, by simp⟩)
  obtain rfl : r = left := Classical.not_not.1 fun ne => by
    have on := nearly.2.2 r e.1 ⟨.inr label, ne⟩ used fun same => unused (List.mem_map.2 ⟨e, he, same.symm⟩)
    obtain ⟨_, mem, on⟩ := List.mem_flatten.1 on
    obtain ⟨d, hd, rfl⟩ := List.mem_map.1 mem
    have ends := (tree.edges d hd).chains hn
    simp only [List.mem_cons, List.not_mem_nil, or_false] at on
    rcases on with same | same | same
    · exact ends.1.not_label (same ▸ label)
    · exact ends.2.not_label (same ▸ label)
    · exact unused (List.mem_map.2 ⟨d, hd, same.symm⟩)
  exact isLabel_eq hn ▸ label

/-- A step of the recursion from a direct snake falls short of the next direct snake. -/
theorem grown_lt_direct (hn : Cells n) :
    ((n + 2) * (n + 1) - 1) * (factorial n / 2 - (n - 2)) < factorial (n + 2) / 2 - n := by
  obtain ⟨k, rfl⟩ : ∃ k, n = k + 3 := ⟨n - 3, by omega⟩
  have large : (k + 3) * 2 ≤ factorial (k + 3) := by
    rw [factorial_succ, factorial_succ, Nat.mul_comm]
    exact Nat.mul_le_mul_right _ (Nat.le_trans (by omega) (Nat.le_mul_of_pos_left _ factorial_pos))
  have step : factorial (k + 3 + 2) = (k + 3 + 2) * (k + 3 + 1) * factorial (k + 3) := by
    rw [factorial_succ, factorial_succ]; grind
  have pos : 1 < (k + 3 + 2) * (k + 3 + 1) := by rw [Nat.mul_succ]; omega
  rw [step]
  generalize factorial (k + 3) = f, (k + 3 + 2) * (k + 3 + 1) = g at *
  obtain ⟨g, rfl⟩ : ∃ j, g = j + 1 := ⟨g - 1, by omega⟩
  have one := Nat.mul_le_mul_left g (show 2 * (f / 2 - (k + 3 - 2)) + 2 ≤ f by omega)
  rw [Nat.mul_add, Nat.mul_left_comm] at one
  rw [Nat.add_sub_cancel, Nat.succ_mul]; omega

theorem later_start (m : Nat) (hm : Cells m) :
    ∃ one two, Spec.explicit_snake m = some one ∧ Spec.explicit_snake (m + 2 : Nat) = some two ∧
      ∃ gain : Rat, 1 < gain ∧ ∀ k, ∃ shorter longer, Spec.recursive_snake (m + 2 + 2 * k : Nat) one = some shorter ∧
        Spec.recursive_snake (m + 2 + 2 * k : Nat) two = some longer ∧ (longer.length : Rat) = gain * shorter.length := by
  have ⟨one, first, ⟨small, size, _⟩, q⟩ := conjecture_1 m hm
  have ⟨two, second, ⟨large, length, _⟩, r⟩ := conjecture_1 (m + 2) (by omega)
  have pos : 0 < grownSize m one.length 1 := Nat.mul_pos (by rw [Nat.mul_succ]; omega) (List.length_pos_iff.2 small.1.1)
  have less : grownSize m one.length 1 < two.length := by rw [size, length]; exact grown_lt_direct hm
  have ratio (k) : grownSize (m + 2) two.length k * grownSize m one.length 1 = two.length * grownSize m one.length (k + 1) := by
    induction k with
    | zero => rfl
    | succ k ih =>
      rw [grownSize_succ (m + 2), grownSize_succ m _ (k + 1), Nat.mul_assoc, ih, Nat.mul_left_comm,
        show m + 2 + 2 * k = m + 2 * (k + 1) by omega]
  have positive := Rat.natCast_pos.2 pos
  refine ⟨one, two, first, second, two.length / grownSize m one.length 1,
    (Rat.lt_div_iff positive).2 (by rw [Rat.one_mul]; exact Rat.natCast_lt_natCast.2 less), fun k => ?_⟩
  obtain ⟨shorter, a, _, _, short, _⟩ := theorem_8 m (k + 1) one hm.1 small q
  obtain ⟨longer, b, _, _, long, _⟩ := theorem_8 (m + 2) k two (by omega) large r
  refine ⟨shorter, longer, by rw [← a]; congr 2; omega, b, ?_⟩
  have := congrArg (Nat.cast : Nat → Rat) (ratio k)
  rw [← short, ← long, Rat.natCast_mul, Rat.natCast_mul] at this
  have : (grownSize m one.length 1 : Rat) ≠ 0 := by grind
  grind

/-! For the instances. -/

theorem one_triple : IsSpanningTree (· ∈ [1, 2, 3]) [[1, 2, 3]] :=
  have apart {a b : Nat} (ne : a ≠ b) : ¬ Joined [] a b := fun h => ne (h (a = ·) nofun rfl)
  (spanning_iff (by decide)).2 ⟨⟨by decide, fun _ _ ha hb => .edge (.head _) ha hb⟩,
    (show [1, 2, 3].Nodup by decide).imp apart, trivial⟩

end Proofs.V
