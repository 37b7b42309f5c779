module

public import Vipr.Audit
public import Vipr.Kernel
public import Vipr.Plain
public import Vipr.Plain.Index
public import Vipr.Problem
public import Vipr.Theory

/-! The library, but for the tactic: `Vipr.Tactic` imports `Lean`, so only those who use it import it. -/
