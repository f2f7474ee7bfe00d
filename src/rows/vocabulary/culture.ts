import { fields, type Kind } from './kind.ts';

const SUBJECTS = `remote work|code review|home cooking|city cycling|public speaking|personal finance|user research|gardening|
  hiring|photography|open source|slow travel|writing|running|data privacy|design systems|mentoring|pricing|sleep|note-taking|
  team rituals|customer support|accessibility|woodworking|learning languages`;

const REMARKS = `{Thanks, this is really helpful|I ran into the same thing yesterday|Good catch|Looks good to me|I had another look|
  That makes sense|Not sure I agree|Nice work on this|Sorry for the slow reply|Just catching up on this}. {
  Could you share an example?|I will follow up tomorrow.|Let us talk it over on Monday.|Happy to help if needed.|
  Has anything changed since?|I have added a few notes.|Keep me posted.|What do the others think?}`;

/** What people write, cook, attend and listen to. */
export const CULTURE: Kind[] = [
  {
    nouns: 'article post blog page entry news guide tutorial lesson course video episode newsletter',
    fields: fields({ type: 'article|guide|interview|announcement', level: 'beginner|intermediate|advanced' }),
    isNeverNumbered: true,
    names: `{A beginner's guide to|Common mistakes in|Five lessons from|Getting started with|How we think about|Making time for|
      Notes on|Rethinking|The case for|The hidden cost of|What nobody tells you about|Why we care about|A year of|Small wins in|
      Questions about|Beyond the basics of|Everyday|In defence of|Lessons in|Understanding} {${SUBJECTS}}`,
    prose: `{We tried it for six months and kept notes|It is simpler than it looks|Most advice skips the hard part|
      We asked twenty people how they do it}. {Here is what worked|These habits made the difference|
      This is what we would do again|The answers surprised us}.`,
    states: ['draft', 'published', 'archived'],
    tags: 'how-to|opinion|interview|news|tips|culture|career|tools|research|case-study',
  },
  {
    nouns: 'comment reply message review note feedback answer notification',
    fields: fields({ type: 'comment|reply|mention|reminder' }),
    isNeverNumbered: true,
    names: `{Quick question about|Thoughts on|Update on|Following up on|Thanks for|Notes from|Feedback on|Reminder about} {
      the proposal|the last order|the new design|our call|the schedule|the demo|the draft|the workshop}`,
    prose: REMARKS,
  },
  {
    nouns: 'recipe dish meal',
    isNeverNumbered: true,
    names: `{Aubergine|Black bean|Broccoli|Butternut|Carrot|Cauliflower|Chickpea|Courgette|Fennel|Leek|Lentil|Mushroom|Pea|Potato|
      Pumpkin|Red pepper|Spinach|Sweetcorn|Tofu|Tomato|White bean|Kale} {soup|curry|risotto|salad|stew|pie|tacos|pasta|fritters|
      stir-fry|tart|noodles|burgers|dumplings|flatbread|chilli|bake|wraps}
      {Almond|Apple|Apricot|Banana|Blueberry|Cherry|Chocolate|Ginger|Lemon|Orange|Pear|Plum|Raspberry|Walnut} {cake|crumble|
      muffins|pancakes|tart|pudding|loaf|sorbet}`,
    prose: `{Easy enough for a weeknight|A family favourite|Good for a crowd|Made from cupboard staples}. {Keeps for three days|
      Best on the day|Easy to double|Can be made ahead}.`,
    tags: 'quick|budget|comfort|seasonal|family|make-ahead|light|party',
  },
  {
    nouns: 'ingredient',
    names:
      'Olive oil|Garlic|Onion|Flour|Lemon|Tomatoes|Rice|Basil|Cumin|Sugar|Carrots|Ginger|Salt|Lentils|Spinach|Paprika',
    isShared: true,
  },
  {
    nouns: 'event meeting appointment session webinar conference meetup talk class',
    fields: fields({
      type: 'meeting|workshop|call|review',
      reason: 'Routine check|Follow-up|First visit|Second opinion|Annual review',
    }),
    names: `{Design|Product|Community|Marketing|Security|Data|Leadership|Writing|Photography|Start-up|Accessibility|Finance|
      Volunteer|Alumni|Research|Hiring|Customer|Engineering|Open Source|Wellbeing|Sales|Travel|Music|Gardening|Book} {Workshop|
      Meetup|Breakfast|Summit|Forum|Clinic|Social|Roundtable|Showcase|Retreat|Briefing|Masterclass|Open Day|Lunch|Panel|Fair|
      Evening|Conference|Kick-off|Review}`,
    prose: `{Short talks and time for questions|A hands-on session for all levels|An informal get-together}. {
      Refreshments provided|Places are limited|Bring a laptop|It will be recorded}.`,
    states: ['scheduled', 'completed', 'cancelled'],
    tags: 'online|in-person|free|beginners|networking|members',
    isBrief: true,
  },
  {
    nouns: 'book novel movie film album track song show playlist audiobook chapter game podcast photo',
    fields: fields({ type: 'original|compilation|reissue', license: 'all-rights-reserved|cc-by|cc-by-sa' }),
    isNeverNumbered: true,
    names: `{After the|Before the|Beyond the|Chasing the|Echoes of the|Into the|Letters from the|North of the|Return to the|
      Songs of the|The Last|The Quiet|Under the|Waiting for the|Golden|Distant|Midnight|Paper|Silver|Winter} {River|Harbour|Storm|
      Garden|Mountain|City|Tide|Orchard|Lighthouse|Desert|Forest|Island|Moon|Valley|Bridge|Summer|Rain|Road|Fire|Sea|Horizon|
      Morning|Border|Carnival|Lake}`,
    prose:
      '{A warm|A haunting|A restless|An ambitious|A playful} {debut|return|classic} about {home|memory|friendship|leaving}.',
    tags: 'classic|contemporary|indie|romance|adventure|folk|drama|comedy',
    isShared: true,
  },
  {
    nouns: 'pet dog cat animal',
    fields: fields({ species: 'dog|cat|rabbit|bird', type: 'dog|cat|rabbit|bird', breed: 'Mixed|Crossbreed' }),
    ages: [0, 14],
    names: `Bella|Milo|Luna|Charlie|Daisy|Oscar|Poppy|Teddy|Willow|Ziggy|Pepper|Mochi|Hazel|Rocky|Olive|Biscuit|Nala|Jasper|Coco|
      Finn|Maple|Scout|Ruby|Gus|Pickle|Juno|Ollie|Clover|Bruno|Suki`,
    prose:
      '{Friendly|Shy at first|Full of energy|Calm and gentle}, and {good with children|loves to play|fond of naps}.',
    states: ['available', 'pending', 'sold'],
    tags: 'friendly|young|senior|trained|vaccinated|indoor',
  },
];
