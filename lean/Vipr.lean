import Vipr.Audit
import Vipr.Kernel
import Vipr.Plain
import Vipr.Plain.Index
import Vipr.Problem
import Vipr.Theory

/-! The library, but for the tactic: `Vipr.Tactic` imports `Lean`, so only those who use it import it. -/
