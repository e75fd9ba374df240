-- | Computations that may fail with an error.
module Control.Monad.Except
  ( module Control.Monad.Error.Class,
    module Control.Monad.Trans.Except,
    module Internal.Monads,
  )
where

import Control.Monad.Error.Class
import Control.Monad.Trans.Except hiding (catchE, except, throwE)
import Internal.Monads
