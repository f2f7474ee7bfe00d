export interface Tables {
  locations: {
    id: number;
    identifier: string;
    name: string;
    description: string | null;
    parent: string | null;
    is_active: boolean;
    created_at: Date;
  };
  assets: {
    id: number;
    identifier: string;
    name: string;
    type: string | null;
    description: string | null;
    location_id: number | null;
    is_active: boolean;
    last_seen: Date | null;
    created_at: Date;
    updated_at: Date;
  };
  sightings: {
    asset_id: number;
    seen_at: Date;
    location_id: number;
    duration_seconds: number | null;
  };
}
