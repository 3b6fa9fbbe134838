#pragma once

#include <gmock/gmock.h>

#include "models/base/error.h"

/// Expects `statement` to throw an InputError whose message holds `text`.
#define EXPECT_REFUSED(statement, text)   \
  EXPECT_THAT([&] { (void)(statement); }, \
              ::testing::ThrowsMessage<::tm16sim::InputError>(::testing::HasSubstr(text)))
