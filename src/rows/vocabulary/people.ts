import { FIRST_NAMES, LAST_NAMES } from './faked.ts';
import { JOB_TITLES } from './fields.ts';
import { fields, type Kind } from './kind.ts';

export const PERSON: Kind = {
  nouns: `user person people member customer contact author owner assignee assigner reporter reviewer creator actor sender
    recipient employee staff student teacher instructor patient doctor driver passenger guest attendee participant subscriber
    follower collaborator contributor committer maintainer manager admin agent lead candidate artist cook chef player
    profile identity buyer seller requester organizer speaker stargazer watcher friend by`,
  fields: fields({ type: 'member|admin|guest', title: JOB_TITLES, prefix: 'Dr|Prof', suffix: 'Jr|Sr|PhD' }),
  isNeverNumbered: true,
  names: `{${FIRST_NAMES.join('|')}} {${LAST_NAMES.join('|')}}`,
  prose: `{Designer|Engineer|Writer|Analyst|Product manager|Researcher} based in {Lisbon|Toronto|Berlin|Austin|Osaka}. {
    Keen cyclist|Weekend baker|Amateur photographer|Always reading|Learning the piano}.`,
  states: ['active', 'invited', 'suspended'],
  isShared: true,
};

export const GROUPS: Kind[] = [
  {
    nouns: `company organization organisation org vendor supplier publisher merchant business brand manufacturer tenant
      account workspace partner client employer carrier store shop`,
    fields: fields({ type: 'business|individual|non_profit|government' }),
    names: `{Alder|Beacon|Bluebird|Cedar|Copperline|Driftwood|Evergreen|Fairview|Granite|Harbor|Ironwood|Juniper|Kestrel|
      Lakeside|Meridian|Northgate|Oakfield|Pinecrest|Quarry|Redwood|Silverleaf|Tidewater|Upland|Westbrook|Yellowpine} {Labs|
      Logistics|Foods|Studio|Systems|Partners|Supply|Health|Media|Energy|Works|Trading|Group|Robotics|Design|Analytics|
      Outfitters|Press|Engineering|Ventures}`,
    prose: `{Family-run|Independent|Employee-owned|Fast-growing} business serving {retailers|schools|hospitals|start-ups} {
      across Europe|in North America|worldwide|since 2009}.`,
    isShared: true,
  },
  {
    nouns: 'team group department squad division channel',
    fields: fields({ type: 'department|project|committee' }),
    names: `Platform|Design|Support|Marketing|Sales|Finance|Security|Mobile|Data|Research|Legal|People|Billing|Growth|Quality|
      Infrastructure|Operations|Partnerships|Documentation|Product

      {Platform|Design|Support|Marketing|Sales|Finance|Security|Mobile|Data|Research|Legal|Billing|Growth|Quality|Operations|
      Product|Analytics|Content|Hiring|Training} {Europe|Americas|Asia|Leads|On-call|Reviewers|Interns|Tools|Strategy|Berlin|
      London|Toronto|Sydney|Tokyo|Austin|Lisbon|Remote|Council|Guild|Admins|Mentors|Partners|Planning|Weekend}`,
    prose: `{Meets every Monday|Works across three time zones|Plans in two-week cycles|Shares an on-call rota}. {
      Ask in our channel|New members are welcome|Requests go through the help desk|See the handbook for contacts}.`,
    isShared: true,
  },
];
