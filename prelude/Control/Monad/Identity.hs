-- | The monad with no effect.
module Control.Monad.Identity (Identity (..), module Control.Monad, module Control.Monad.Fix) where

import Control.Monad
import Control.Monad.Fix
import Data.Functor.Identity
