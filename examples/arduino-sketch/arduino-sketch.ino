// A kitchen timer for an Uno and a TM1640: it counts down from three minutes.

const uint8_t kClkPin = 8;
const uint8_t kDinPin = 9;
const unsigned long kStartSeconds = 180;

uint8_t segments_of(unsigned long digit) {
  return "\x3F\x06\x5B\x4F\x66\x6D\x7D\x07\x7F\x6F"[digit % 10];
}

// digitalWrite() takes several microseconds, so no delays are needed.
void transaction(const uint8_t* bytes, size_t size) {
  digitalWrite(kDinPin, LOW);
  digitalWrite(kClkPin, LOW);
  for (size_t i = 0; i < size; ++i) shiftOut(kDinPin, kClkPin, LSBFIRST, bytes[i]);
  digitalWrite(kDinPin, LOW);
  digitalWrite(kClkPin, HIGH);
  digitalWrite(kDinPin, HIGH);
}

void command(uint8_t byte) { transaction(&byte, 1); }

void show(unsigned long seconds) {
  uint8_t bytes[17] = {0xC0};
  bytes[1] = segments_of(seconds / 60) | 0x80;
  bytes[2] = segments_of(seconds % 60 / 10);
  bytes[3] = segments_of(seconds);
  command(0x40);
  transaction(bytes, sizeof bytes);
  command(0x8A);
}

void setup() {
  Serial.begin(9600);
  digitalWrite(kClkPin, HIGH);
  digitalWrite(kDinPin, HIGH);
  pinMode(kClkPin, OUTPUT);
  pinMode(kDinPin, OUTPUT);
}

void loop() {
  const unsigned long left = kStartSeconds - min(millis() / 1000, kStartSeconds);
  Serial.println(left);
  show(left);
  delay(250);
}
