-- | Pure computations that use changing variables inside.
module Control.Monad.ST (ST, runST) where

import Base
import Internal.ST

-- | The result of a computation. Unlike in GHC, its type does not stop a variable from escaping.
runST :: ST s a -> a
runST (ST action) = primPerformIO action
