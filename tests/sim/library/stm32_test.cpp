#include <stm32f4xx_hal.h>

#include "key_reader.h"
#include "wired_board.h"

namespace tm16sim {
namespace {

class Stm32 : public ::testing::Test {
 protected:
  Stm32() { EXPECT_EQ(tm16sim_mcu_wire(board.handle(), "CLK=PC9,DIN=PC1"), TM16SIM_OK); }

  static void make_outputs(std::uint32_t mode) {
    GPIOC->ODR = 0xFFFF;
    const GPIO_InitTypeDef pins{GPIO_PIN_9 | GPIO_PIN_1, mode, GPIO_NOPULL, GPIO_SPEED_LOW, 0};
    HAL_GPIO_Init(GPIOC, &pins);
  }

  Board board{{"chip", "tm1637"}, {"write-cost", "10ns"}};
};

TEST_F(Stm32, APinIsAnInputUntilItIsSetUp) {
  HAL_GPIO_WritePin(GPIOC, GPIO_PIN_9, GPIO_PIN_RESET);
  EXPECT_TRUE(board.read(Pin::kClk));
  GPIOC->MODER |= 1 << 18;
  EXPECT_FALSE(board.read(Pin::kClk));
}

TEST_F(Stm32, EachWayToWriteReachesThePinAndTakesOneWrite) {
  make_outputs(GPIO_MODE_OUTPUT_PP);
  GPIO_TypeDef* const port = GPIOC;
  const std::function<void()> toggles[] = {
      [&] { port->BRR = GPIO_PIN_9; },
      [&] { port->BSRR = GPIO_PIN_9; },
      [&] { port->BSRR = GPIO_BSRR_BR9; },
      [&] { port->BSRR = GPIO_BSRR_BR9 | GPIO_BSRR_BS9; },  // Setting wins.
      [&] { port->ODR &= ~GPIO_PIN_9; },
      [&] { port->ODR = port->IDR | GPIO_PIN_9; },
      [&] { HAL_GPIO_TogglePin(port, GPIO_PIN_9); },
      [&] { port->CRH = (port->CRH & ~0xF0) | 0x40; },  // An input.
      [&] { port->CRH = (port->CRH & ~0xF0) | 0x30; },
      [&] { HAL_GPIO_DeInit(port, GPIO_PIN_9); },
  };
  bool high = true;
  for (const auto& toggle : toggles) {
    const Picoseconds before = board.now();
    toggle();
    high = !high;
    EXPECT_EQ(board.read(Pin::kClk), high) << &toggle - toggles;
    EXPECT_EQ(board.now() - before, 10ns) << &toggle - toggles;
  }
}

// The values are from the register maps in RM0008 and RM0090.
TEST_F(Stm32, HasTheNamesOfTheRegistersBits) {
  EXPECT_EQ(GPIO_CRL_MODE6, 0x03000000U);
  EXPECT_EQ(GPIO_CRH_CNF9_0, 0x00000040U);
  EXPECT_EQ(GPIO_MODER_MODER9_1, 0x00080000U);
  EXPECT_EQ(GPIO_MODER_MODE15_Pos, 30);
  EXPECT_EQ(GPIO_IDR_ID7, 0x00000080U);
  EXPECT_EQ(GPIO_BSRR_BR15, 0x80000000U);

  RCC->APB2ENR |= RCC_APB2ENR_IOPCEN;
  MODIFY_REG(GPIOC->CRH, GPIO_CRH_CNF9 | GPIO_CRH_MODE9, GPIO_CRH_MODE9_1);
  EXPECT_FALSE(board.read(Pin::kClk));
}

// The waits go straight to the board, as a test's own delay function would.
TEST_F(Stm32, StoresKeepTheirOrderAndTheirTimes) {
  make_outputs(GPIO_MODE_OUTPUT_OD);
  const auto clock = [&](bool bit) {
    GPIOC->BRR = GPIO_PIN_9;
    GPIOC->BSRR = bit ? GPIO_BSRR_BS1 : GPIO_BSRR_BR1;
    board.wait(2us);
    GPIOC->BSRR = GPIO_PIN_9;
    board.wait(300ns);
  };
  GPIOC->BRR = GPIO_PIN_1;
  for (int bit = 0; bit < 8; ++bit) clock((0x8D >> bit & 1) != 0);
  EXPECT_EQ(HAL_GPIO_ReadPin(GPIOC, GPIO_PIN_1), GPIO_PIN_SET);
  clock(true);
  EXPECT_EQ(HAL_GPIO_ReadPin(GPIOC, GPIO_PIN_1), GPIO_PIN_RESET) << "no ACK";
  clock(false);
  GPIOC->BSRR = GPIO_PIN_1;

  EXPECT_THAT(board, HasBrightness(5));
  EXPECT_THAT(board.findings(), ElementsAre("clk-high"));
  EXPECT_THAT(board.report(), HasSubstr("CLK is high for 310 ns"));
}

TEST_F(Stm32, CountsCyclesWithoutDrift) {
  ASSERT_EQ(tm16sim_mcu_set_clock(72'000'000), TM16SIM_OK);
  for (int cycle = 0; cycle < 72; ++cycle) __NOP();
  EXPECT_EQ(board.now(), 1us);
  HAL_Delay(3);
  EXPECT_EQ(HAL_GetTick(), 3U);

  DWT->CYCCNT = 0;
  while (DWT->CYCCNT < 5 * (SystemCoreClock / 1'000'000)) continue;
  EXPECT_GE(board.now(), 3006us);
  EXPECT_LT(board.now(), 3006us + 14ns);
}

TEST(Stm32Reads, AreJudged) {
  const auto write = [](Pin pin, bool high) {
    GPIOA->BSRR = 1U << (static_cast<int>(pin) + (high ? 0 : 16));
  };
  const auto wire = [](Board& board) {
    tm16sim_mcu_wire(board.handle(), "CLK=PA0,DIN=PA1,STB=PA2");
    GPIOA->ODR = 7;
    const GPIO_InitTypeDef pins{7, GPIO_MODE_OUTPUT_OD, GPIO_PULLUP, GPIO_SPEED_LOW, 0};
    HAL_GPIO_Init(GPIOA, &pins);
  };
  KeyReader{write, [] { return (GPIOA->IDR & GPIO_PIN_1) != 0; }}.expect_judged(wire);
  KeyReader{write, [] { return HAL_GPIO_ReadPin(GPIOA, GPIO_PIN_1) == GPIO_PIN_SET; }}
      .expect_judged(wire);
}

using SetUpPins = void (*)(GPIO_TypeDef*, const GPIO_InitTypeDef*);

// Reads a TM1638's keys, with DIO as an input that has `pull`.
std::uint32_t keys_with(Board& board, std::uint32_t pull, SetUpPins set_up) {
  bool is_input = false;
  const auto write = [&](Pin pin, bool high) {
    HAL_GPIO_WritePin(GPIOA, static_cast<std::uint16_t>(1U << static_cast<int>(pin)),
                      high ? GPIO_PIN_SET : GPIO_PIN_RESET);
  };
  const auto read = [&] {
    if (!std::exchange(is_input, true)) {
      const GPIO_InitTypeDef dio{GPIO_PIN_1, GPIO_MODE_INPUT, pull, GPIO_SPEED_LOW, 0};
      set_up(GPIOA, &dio);
      board.wait(1us);
    }
    return HAL_GPIO_ReadPin(GPIOA, GPIO_PIN_1) == GPIO_PIN_SET;
  };
  GPIOA->ODR = 7;
  const GPIO_InitTypeDef outputs{7, GPIO_MODE_OUTPUT_PP, GPIO_NOPULL, GPIO_SPEED_LOW, 0};
  set_up(GPIOA, &outputs);
  return KeyReader{write, read}.run(board, 1us, /*lets_go=*/false);
}

TEST(Stm32Reads, NeedSomethingToPullTheLineUp) {
  const struct {
    std::uint32_t pull;
    const char* board_has_pull_ups;
    const char* hint;
  } cases[] = {{GPIO_PULLUP, "no", nullptr},
               {GPIO_NOPULL, nullptr, nullptr},
               {GPIO_PULLDOWN, "yes", nullptr},
               {GPIO_PULLDOWN, nullptr, "hint: The MCU's pull-down keeps DIN low"},
               {GPIO_NOPULL, "no", "hint: Nothing pulls DIN up"}};
  for (const SetUpPins set_up : {HAL_GPIO_Init, tm16sim_stm32f1_set_up}) {
    for (const auto& [pull, board_has_pull_ups, hint] : cases) {
      std::vector<Option> options{{"chip", "tm1638"}};
      if (board_has_pull_ups != nullptr) options.emplace_back("pull-ups", board_has_pull_ups);
      Board board = wired_board("CLK=PA0,DIN=PA1,STB=PA2", options);
      EXPECT_EQ(keys_with(board, pull, set_up), hint == nullptr ? 1U : 0U) << pull;
      EXPECT_EQ(board.passes(), hint == nullptr) << board.report();
      EXPECT_THAT(board.report(), HasSubstr(hint == nullptr ? "PASS" : hint));
    }
  }
}

TEST_F(Stm32, TheLowLayerSetsPinsUp) {
  LL_GPIO_InitTypeDef pin{};
  pin.Pin = LL_GPIO_PIN_1;
  pin.Pull = LL_GPIO_PULL_DOWN;
  EXPECT_EQ(LL_GPIO_Init(GPIOC, &pin), SUCCESS);
  EXPECT_FALSE(board.read(Pin::kDin));
  LL_GPIO_SetPinPull(GPIOC, LL_GPIO_PIN_1, LL_GPIO_PULL_UP);
  EXPECT_TRUE(board.read(Pin::kDin));
  LL_GPIO_SetPinMode(GPIOC, LL_GPIO_PIN_1, LL_GPIO_MODE_OUTPUT);
  EXPECT_EQ(LL_GPIO_ReadInputPort(GPIOC) & LL_GPIO_PIN_1, 0U);
}

TEST(Stm32StartUp, IsAcceptedAndItsI2cReachesDevices) {
  const Board board = wired_board("CLK=PA0,DIN=PA1", {{"device", "ds1307,time=12:34:56"}});
  RCC_OscInitTypeDef oscillators{};
  oscillators.OscillatorType = RCC_OSCILLATORTYPE_HSE | RCC_OSCILLATORTYPE_LSE;
  oscillators.PLL.PLLMUL = RCC_PLL_MUL9;
  EXPECT_EQ(HAL_RCC_OscConfig(&oscillators), HAL_OK);
  HAL_NVIC_EnableIRQ(EXTI0_IRQn);
  EXPECT_THAT(board.report(), HasSubstr("EXTI0_IRQn is enabled, but no interrupt comes"));

  I2C_HandleTypeDef i2c{};
  std::uint8_t time[2] = {};
  HAL_I2C_Init(&i2c);
  EXPECT_EQ(HAL_I2C_Mem_Read(&i2c, 0xD0, 1, I2C_MEMADD_SIZE_8BIT, time, 2, 100), HAL_OK);
  EXPECT_THAT(time, ElementsAre(0x34, 0x12));
  EXPECT_EQ(HAL_I2C_IsDeviceReady(&i2c, 0xA0, 1, 100), HAL_ERROR);
  EXPECT_THAT(board.report(), Not(HasSubstr("HAL_I2C_Init")));
  I2C_HandleTypeDef bare{};
  HAL_I2C_IsDeviceReady(&bare, 0xD0, 1, 100);
  EXPECT_THAT(board.report(), HasSubstr("before HAL_I2C_Init()"));
}

}  // namespace
}  // namespace tm16sim
