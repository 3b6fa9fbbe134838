/* The host has one address space, so flash is plain constant memory. */

#ifndef TM16SIM_PGMSPACE_H
#define TM16SIM_PGMSPACE_H

#include <stdint.h>
#include <stdio.h>
#include <string.h>

/* NOLINTBEGIN: avr-libc sets these names. */

#define PROGMEM
#define PGM_P const char*
#define PSTR(text) (text)

static inline uint16_t pgm_read_word(const void* address) {
  uint16_t value;
  memcpy(&value, address, sizeof value);
  return value;
}

static inline uint32_t pgm_read_dword(const void* address) {
  uint32_t value;
  memcpy(&value, address, sizeof value);
  return value;
}

#define pgm_read_byte(address) (*(const uint8_t*)(address))
#define pgm_read_ptr(address) (*(void* const*)(address))
#define pgm_read_byte_near pgm_read_byte
#define pgm_read_word_near pgm_read_word
#define pgm_read_dword_near pgm_read_dword
#define memcpy_P memcpy
#define strcat_P strcat
#define strchr_P strchr
#define strcmp_P strcmp
#define strcpy_P strcpy
#define strlen_P strlen
#define strncat_P strncat
#define strncmp_P strncmp
#define strncpy_P strncpy
#define strrchr_P strrchr
#define sprintf_P sprintf
#define snprintf_P snprintf

/* NOLINTEND */

#endif
