/* The one list of card families: the cases of each, and its reference card. */
#include "families.h"

#include "health_card.h"
#include "health_reference.h"
#include "smartcos.h"
#include "smartcos_reference.h"

void families_register(void)
{
    family_register(&health_card, &health_reference_card);
    family_register(&smartcos, &smartcos_reference_card);
}

const char *families_purpose(void)
{
    return _("rhctest tests Residents' Health Cards against WS/T 543.6-2017, and SmartCOS V1.5 "
             "cards against their manual.");
}

const char *families_help(void)
{
    return _("the kind of card: health (the default) or smartcos");
}
