-- | Computations with a state, whose steps run in turn.
module Control.Monad.State.Strict
  ( module Control.Monad.State.Class,
    module Control.Monad.Trans.State.Strict,
    module Internal.Monads,
  )
where

import Control.Monad.State.Class
import Control.Monad.Trans.State.Strict hiding (get, gets, modify, modify', put, state)
import Internal.Monads
