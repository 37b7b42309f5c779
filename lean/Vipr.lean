import Vipr.Problem
import Vipr.Field
