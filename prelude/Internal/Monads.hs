-- What Control.Monad.State and its like all export besides their own names.
module Internal.Monads
  ( module Control.Monad,
    module Control.Monad.Fix,
    module Control.Monad.Trans,
  )
where

import Control.Monad
import Control.Monad.Fix
import Control.Monad.Trans
