-- | Computations with a state, whose steps run only when they are needed.
module Control.Monad.State.Lazy
  ( module Control.Monad.State.Class,
    module Control.Monad.Trans.State.Lazy,
    module Internal.Monads,
  )
where

import Control.Monad.State.Class
import Control.Monad.Trans.State.Lazy hiding (get, gets, modify, modify', put, state)
import Internal.Monads
