#ifndef RHC_TRANSLATION_H
#define RHC_TRANSLATION_H

#include "results.h"

#define TRANSLATED(english) message_find(english)

#endif
