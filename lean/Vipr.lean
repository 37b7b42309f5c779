import Vipr.Problem
import Vipr.Kernel
import Vipr.Plain
import Vipr.Plain.Index
