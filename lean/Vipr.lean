import Vipr.Problem
import Vipr.Kernel
