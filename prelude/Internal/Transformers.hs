-- The layers that each class of monads has an instance for.
module Internal.Transformers
  ( MonadTrans (..),
    ExceptT (..), runExceptT, mapExceptT,
    MaybeT (..), mapMaybeT,
    ReaderT (..), mapReaderT,
    StateT (..), mapStateT,
    WriterT (..), mapWriterT,
  )
where

import Control.Monad.Trans.Class
import Control.Monad.Trans.Except
import Control.Monad.Trans.Maybe
import Control.Monad.Trans.Reader
import Control.Monad.Trans.State.Lazy
import Control.Monad.Trans.Writer
