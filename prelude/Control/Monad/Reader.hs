-- | Computations with an environment.
module Control.Monad.Reader
  ( module Control.Monad.Reader.Class,
    module Control.Monad.Trans.Reader,
    module Internal.Monads,
  )
where

import Control.Monad.Reader.Class
import Control.Monad.Trans.Reader hiding (ask, asks, local, reader)
import Internal.Monads
