ALTER TABLE "members" ADD COLUMN "expert_only" boolean DEFAULT false NOT NULL;--> statement-breakpoint
UPDATE "members" SET "expert_only" = true
WHERE "role" = 'viewer'
  AND EXISTS (SELECT 1 FROM "evaluations" WHERE "study_id" = "members"."study_id" AND "experts"::jsonb ? "members"."user_id")
  AND EXISTS (SELECT 1 FROM "deeds" WHERE "study_id" = "members"."study_id" AND "author_id" = "members"."user_id" AND "text" = 'joined as expert');
