import Lean
/-! `lean --run Axioms.lean M T...` prints, as JSON, what Lean has stored of the built module `M`. The `T` are the
translated modules. axioms.py judges the answer. -/
open Lean

def moduleOf (env : Environment) (name : Name) : Name :=
  (env.getModuleIdxFor? name).elim .anonymous (env.header.moduleNames[·.toNat]!)

/-- Follow a statement through definitions, as far as the translation and Lean's own library. -/
partial def visit (env : Environment) (ours translated : List Name) (e : Expr) : StateM NameSet Unit := do
  for name in e.getUsedConstants do
    let module := moduleOf env name
    unless !ours.contains module || (← get).contains name || env.find? name matches some (.thmInfo _) do
      modify (·.insert name)
      unless translated.contains module do
        match env.find? name with
        | some (.inductInfo d) => d.ctors.forM fun c => visit env ours translated (.const c [])
        | some d => (d.type :: (d.value? (allowOpaque := true)).toList).forM (visit env ours translated)
        | none => pure ()

instance : MonadEnv (StateM Environment) := ⟨get, modify⟩

/-- The axioms that a declaration needs, and the project's definitions in its statement, each with its module. -/
def describeDeclaration (env : Environment) (ours translated : List Name) (info : ConstantInfo) : Json :=
  let axioms := Id.run <| (collectAxioms info.name : StateM Environment _).run' env
  let (_, used) := Id.run <| (visit env ours translated info.type).run {}
  Json.mkObj [
    ("theorem", info matches .thmInfo _ && !info.name.isInternalDetail),
    ("axioms", toJson axioms),
    ("uses", Json.mkObj (used.toList.map fun name => (name.toString, toJson (moduleOf env name))))]

/-- Besides its constants, a module acts on those that import it only by its entries in Lean's tables. -/
unsafe def describeModule (env : Environment) (data : ModuleData) : Json :=
  let tables := data.entries.toList.filter (!·.2.isEmpty)
  let classes := ((tables.lookup ``Meta.instanceExtension).getD #[]).map fun entry =>
    match (unsafeCast entry : ScopedEnvExtension.Entry Meta.InstanceEntry) with
    | .global found | .scoped _ found =>
      (found.globalName?.bind env.find?).elim Name.anonymous (·.type.getForallBody.getAppFn.constName)
  let named (test : ConstantInfo → Bool) := toJson ((data.constants.filter test).map (·.name))
  Json.mkObj [
    ("imports", toJson (data.imports.map (·.module))),
    ("tables", toJson (tables.map (privateToUserName ·.1))),
    ("instances", toJson classes),
    ("axioms", named (· matches .axiomInfo _)),
    ("macros", named fun info => [``Macro, ``ParserDescr, ``TrailingParserDescr].any info.type.isConstOf)]

unsafe def main (arguments : List String) : IO Unit := do
  let root ← findSysroot
  initSearchPath root
  let module :: translated := arguments.map String.toName | throw (.userError "no module")
  let env ← importModules #[{ module }] {}
  let library ← getLibDir root -- A module is Lean's own by where it lies, and not by its name.
  let ours ← env.header.moduleNames.toList.filterM fun name =>
    return (← findOLean name) != modToFilePath library name "olean"
  let data (name : Name) := env.header.moduleData[(env.getModuleIdx? name).get!.toNat]!
  IO.println <| Json.compress <| Json.mkObj [
    ("declarations", Json.mkObj <| (data module).constants.toList.map fun info =>
      (info.name.toString, describeDeclaration env ours translated info)),
    ("modules", Json.mkObj <| ours.map fun name => (name.toString, describeModule env (data name)))]
