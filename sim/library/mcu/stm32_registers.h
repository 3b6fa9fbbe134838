#pragma once

namespace tm16sim {

/// Turns the last store to a GPIO register, if there was one, into a pin write.
void commit_stm32_registers();

void reset_stm32_registers();

}  // namespace tm16sim
